// Pointers: insertion into a sorted linked list.
#include <stdio.h>
#include <stdlib.h>

struct node {
    int key;
    struct node *next;
};

static void insert(struct node *head, int key) {
    struct node *before = head, *after = head->next;
    while (after && after->key < key) {
        before = after;
        after = after->next;
    }
    struct node *node = malloc(sizeof *node);
    node->key = key;
    node->next = after;
    before->next = node;
}

int main(void) {
    long seed = 1, sum = 0;
    for (int round = 0; round < 100; round++) {
        struct node head = {0, NULL};
        for (int i = 0; i < 1000; i++) {
            seed = seed * 48271 % 2147483647;
            insert(&head, seed % 100000);
        }
        for (struct node *node = head.next, *next; node; node = next) {
            sum = (sum * 31 + node->key) % 1000000007;
            next = node->next;
            free(node);
        }
    }
    printf("%ld\n", sum);
    return 0;
}
