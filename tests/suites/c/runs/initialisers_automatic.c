// Automatic initialisers run on every entry and accept whole structs.
#include <stdio.h>

struct p { int x, y; };
struct line { struct p from, to; double weight; };
struct p make(int v) { return (struct p){ v, -v }; }
int main(void) {
    for (int i = 1; i < 4; i++) {
        int a[40] = { i }, n = a[0] + 1, m = n * n;
        struct p p = make(i);
        struct line l[] = { p, make(m), i, { .to = p }, p.y, 2, p };
        struct ring { struct ring *next; } r = { &r };
        printf("%d %d %g %d %d %d %zu %d\n", a[39], l[0].to.y, l[0].weight, l[1].from.x, l[2].from.x, l[2].to.x, sizeof l, r.next == &r);
        a[39] = l[1].from.x = 99;
    }
}
