// Allocation: complete binary trees are built, counted and dropped.
#include <stdio.h>
#include <stdlib.h>

struct tree {
    struct tree *left, *right;
};

static struct tree *build(int depth) {
    struct tree *tree = malloc(sizeof *tree);
    tree->left = depth > 0 ? build(depth - 1) : NULL;
    tree->right = depth > 0 ? build(depth - 1) : NULL;
    return tree;
}

static int count(const struct tree *tree) {
    if (!tree->left) return 1;
    return 1 + count(tree->left) + count(tree->right);
}

static void drop(struct tree *tree) {
    if (tree->left) {
        drop(tree->left);
        drop(tree->right);
    }
    free(tree);
}

int main(void) {
    int total = 0;
    for (int round = 0; round < 200; round++) {
        struct tree *tree = build(12);
        total += count(tree);
        drop(tree);
    }
    printf("%d\n", total);
    return 0;
}
