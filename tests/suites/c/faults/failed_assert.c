// Pops an empty stack.
#include <assert.h>
#include <stdio.h>

int stack[2] = { 5, 6 }, depth = 2;

int pop(void) {
    assert(depth > 0); // fault
    return stack[--depth];
}

void show(void) { printf("%d\n", pop()); }

int main(void) {
    for (int i = 0; i < 3; i++) show();
    puts("not reached");
}
