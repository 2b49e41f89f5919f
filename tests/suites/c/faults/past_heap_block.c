// Writes far beyond a heap block.
#include <stdio.h>
#include <stdlib.h>

void set(int *a, long i) {
    a[i] = 1; // fault
}

void mark(int *a, long row) { set(a, row * 4); }

int main(void) {
    int *a = malloc(8 * sizeof *a);
    mark(a, 1);
    printf("%d\n", a[4]);
    mark(a, 100000000);
    puts("not reached");
}
