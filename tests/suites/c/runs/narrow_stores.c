#include <stdio.h>

int main(void) {
    signed char bytes[2];
    unsigned short halves[1];
    char odd = 1;
    char large[16];
    bytes[0] = 9223372036854775681L;
    bytes[1] = 300;
    halves[0] = -70000;
    printf("%d %d %d\n", bytes[0], bytes[1], halves[0]);
    printf("%d %d\n", *&odd, (int)((unsigned long)large % 16));
    return 0;
}
