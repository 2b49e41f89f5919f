// Frees one block twice.
#include <stdio.h>
#include <stdlib.h>

void release(void *p) {
    free(p); // fault
}

void finish(void *p) { release(p); puts("released"); }

int main(void) {
    void *p = malloc(16);
    finish(p);
    finish(p);
    puts("not reached");
}
