// Reads through the null pointer that ends a list.
#include <stdio.h>

struct node { struct node *next; int value; };

int value(struct node *n) {
    return n->value; // fault
}

int nth(struct node *n, int i) { return i ? nth(n->next, i - 1) : value(n); }

int main(void) {
    struct node b = { NULL, 2 }, a = { &b, 1 };
    for (int i = 0; i < 3; i++) printf("%d\n", nth(&a, i));
    puts("not reached");
}
