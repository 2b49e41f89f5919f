// Frees the address of a local array.
#include <stdio.h>
#include <stdlib.h>

void release(char *p) {
    free(p); // fault
}

void consume(char *text) { puts(text); release(text); }

int main(void) {
    char text[] = "local";
    consume(text);
    puts("not reached");
}
