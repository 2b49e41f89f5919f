// Floats beyond an integer's range, where C leaves the result open: gcc's constants saturate, and its code does not.
#include <math.h>
#include <stdio.h>

#define SHOW(x) printf("%d %d %d %u %ld %lu\n", (unsigned char)(x), (short)(x), (int)(x), (unsigned)(x), (long)(x), (unsigned long)(x))

int main(void) {
    SHOW(1e10);
    SHOW(-300.5);
    SHOW(1e30f);
    volatile double values[] = { 1e10, -300.5, 70000.9, 3e9, 1e19, 1e30, -1e30, NAN };
    for (int i = 0; i < 8; i++) SHOW(values[i]);
    return 0;
}
