// Writes a result through a null pointer.
#include <stdio.h>

void store(int *out, int v) {
    *out = v; // fault
}

void square(int v, int *out) { store(out, v * v); }

int main(void) {
    int n;
    square(3, &n);
    printf("%d\n", n);
    square(4, NULL);
    puts("not reached");
}
