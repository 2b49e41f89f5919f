// A struct passed, returned or assigned is a copy.
#include <stdio.h>

typedef struct { int x, y; } P;
typedef struct { char s[7]; } Odd;
typedef union { double d; P p; } U;
P swap(P p) { return (P){ p.y, p.x }; }
P add(P a, P b) { a.x += b.x; a.y += b.y; return a; }
P fib(int n) { return n ? add(swap(fib(n - 1)), (P){ 0, fib(n - 1).y }) : (P){ 0, 1 }; }
Odd upper(Odd o) { o.s[0] -= 32; return o; }
U wrap(P p) { U u; u.p = p; return u; }
P global = { 1, 2 };
int clobber(P p) { global.x = 50; return p.x; }
P crossed(const P *p) { P r; r.x = p->y; r.y = p->x; return r; }
int main(void) {
    P a = { 1, 2 }, b, c;
    Odd o[2] = { { "abcdef" }, { "guard" } };
    c = b = a = swap(a);
    b = crossed(&b);
    c = add(add(a, b), add(swap(c), c));
    printf("%d %d %d %d %d\n", a.x, b.x, b.y, c.x, fib(7).y);
    printf("%s %s\n", upper(o[0]).s, o[0].s);
    o[0] = upper(o[0]);
    printf("%s %s %d %d\n", o[0].s, o[1].s, wrap(a).p.y, clobber(global));
    printf("%d %d\n", (a.x ? b : c).y, (o[0].s[0] = 0, c).y);
    printf("%d\n", (a = c).x);
}
