// Tags are scoped, and a type may be completed after its first use.
#include <stdio.h>

struct later *early;
struct later { int v; } object = { 4 };
struct outer { struct inner { short s[3]; } in; };
struct a { char c; };
int main(void) {
    struct inner i = { { 1, 2, 3 } };
    early = &object;
    {
        struct a;
        struct b { struct a *a; } b;
        struct a { long l; struct b *b; } a = { 9, &b };
        b.a = &a;
        printf("%zu %ld\n", sizeof *b.a, b.a->b->a->l);
    }
    { union a { int i; float f; } u = { .f = 1 }; printf("%x\n", u.i); }
    printf("%zu %d %d\n", sizeof(struct a), early->v, i.s[2]);
}
