// Padding, anonymous members and flexible arrays as on x86-64.
#include <stdio.h>
#include <stddef.h>
#include <stdlib.h>

struct mixed { char a; short b; char c; double d; float e; };
struct tagged { char tag; union { long l; struct { int lo, hi; }; unsigned char bytes[9]; }; char end; };
struct flex { char n; int items[]; };
struct nest { char c; struct mixed m[2]; };
int main(void) {
    struct tagged t = { .hi = 2, .lo = 1, .end = 3 };
    struct flex *f = malloc(sizeof *f + 3 * sizeof f->items[0]);
    char sized[offsetof(struct mixed, d)];
    for (f->n = 0; f->n < 3; f->n++) f->items[+f->n] = f->n * 11;
    printf("%zu %zu %zu %zu\n", sizeof(struct mixed), sizeof t, sizeof *f, sizeof sized);
    printf("%zu %zu %zu\n", offsetof(struct tagged, hi), offsetof(struct flex, items), offsetof(struct nest, m[1].e));
    printf("%zu %zu %zu\n", _Alignof(struct flex), _Alignof(short[3]), _Alignof(struct nest));
    printf("%lx %d %d %d\n", t.l, t.bytes[4], t.end, f->items[2]);
    free(f);
}
