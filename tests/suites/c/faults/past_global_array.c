// Reads far beyond a global array.
#include <stdio.h>

int table[4] = { 1, 2, 3, 4 };

int get(long i) {
    return table[i]; // fault
}

int twice(long i) { return 2 * get(i); }

int main(void) {
    printf("%d\n", twice(3));
    printf("%d\n", twice(400000000));
    puts("not reached");
}
