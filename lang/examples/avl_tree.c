// An AVL tree. Children sit in an array, so each mirrored case is written once.
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

enum side { LEFT, RIGHT };

typedef struct node {
    int key;
    signed char height;
    struct node *child[2];
} node;

typedef void visitor(const node *n, int depth, void *context);

static int height(const node *n) { return n ? n->height : 0; }
static int lean(const node *n) { return height(n->child[RIGHT]) - height(n->child[LEFT]); }

static node *measure(node *n) {
    n->height = 1 + height(n->child[lean(n) > 0]);
    return n;
}

// Makes the child on the given side the root of the subtree.
static node *lift(node *n, enum side side) {
    node *top = n->child[side];
    n->child[side] = top->child[!side];
    top->child[!side] = measure(n);
    return measure(top);
}

static node *rebalance(node *n) {
    if (abs(lean(n)) < 2)
        return measure(n);
    enum side heavy = lean(n) > 0;
    if (lean(n) * lean(n->child[heavy]) < 0)
        n->child[heavy] = lift(n->child[heavy], !heavy);
    return lift(n, heavy);
}

static node *insert(node *n, int key) {
    if (!n) {
        n = malloc(sizeof(node));
        assert(n != NULL);
        *n = (node){ .key = key };
    } else if (key != n->key) {
        node **link = &n->child[key > n->key];
        *link = insert(*link, key);
    }
    return rebalance(n);
}

static node *erase(node *n, int key) {
    if (!n)
        return NULL;
    enum side side = key >= n->key;
    if (key == n->key) {
        node *next = n->child[RIGHT];
        if (!next) {
            next = n->child[LEFT];
            free(n);
            return next;
        }
        // The successor takes this place and is erased from its own.
        while (next->child[LEFT])
            next = next->child[LEFT];
        key = n->key = next->key;
    }
    n->child[side] = erase(n->child[side], key);
    return rebalance(n);
}

static void walk(const node *n, int depth, visitor visit, void *context) {
    for (; n; n = n->child[RIGHT], depth++) {
        walk(n->child[LEFT], depth + 1, visit, context);
        visit(n, depth, context);
    }
}

static void draw(const node *n, int depth, void *indent) {
    printf("%*s%d\n", depth * *(int *)indent, "", n->key);
}

struct audit { int count, last; long depths; };

static void check(const node *n, int depth, void *context) {
    struct audit *a = context;
    assert(n->key > a->last && abs(lean(n)) <= 1);
    a->last = n->key;
    a->count++;
    a->depths += depth;
}

static void report(const char *stage, const node *root) {
    struct audit a = { .last = -1 };
    walk(root, 0, check, &a);
    printf("%-8s %4d keys, height %2d, mean depth %.3f\n", stage, a.count, height(root),
           a.count ? (double)a.depths / a.count : 0);
}

static int random_key(void) {
    static unsigned state = 2463534242u;
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    return state % 2000;
}

int main(void) {
    node *root = NULL;
    for (int key = 1; key <= 12; key++)
        root = insert(root, key);
    walk(root, 0, draw, &(int){ 4 });
    for (int i = 0; i < 1500; i++)
        root = insert(root, random_key());
    report("grown", root);
    for (int i = 0; i < 1500; i++)
        root = erase(root, random_key());
    report("thinned", root);
    while (root)
        root = erase(root, root->key);
    report("emptied", root);
    return 0;
}
