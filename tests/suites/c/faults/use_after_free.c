// Reads a block that has been freed.
#include <stdio.h>
#include <stdlib.h>

int peek(int *p) {
    return *p; // fault
}

void show(int *p) { printf("%d\n", peek(p)); }

int main(void) {
    int *p = malloc(sizeof *p);
    *p = 7;
    show(p);
    free(p);
    show(p);
    puts("not reached");
}
