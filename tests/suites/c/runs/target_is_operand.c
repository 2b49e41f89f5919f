// The target's register must not be written while its old value is needed.
#include <stdio.h>

int pair(int a, int b) { return a * 10 + b; }
int rotate(int a, int b, int c, int n) { return n ? rotate(c, a, b, n - 1) : pair(pair(a, b), c); }
#define TRY(s) { int x = 3, y = 5; s; printf("%d %d\n", x, y); }
struct node { struct node *next; int v; };
int main(void) {
    TRY(x = y - x) TRY(x = (y + 1) * x) TRY(x = (x + 1) * (x + 2) - x)
    TRY(x = y && x - 3) TRY(x = 0 || x) TRY(x = y > 4 ? y - x : x)
    TRY(x = pair(y, x) + x) TRY(x += x * x) TRY(y = x++ + y) TRY(x = (y = x + 1) * x)
    TRY(y = (x++, x) + 1) TRY(x = x-- ? x + 10 : 0) TRY(x = -x + ~x) TRY(x = (char)(x * 100) + x)
    struct node b = { 0, 2 }, a = { &b, 1 }, *p = &a;
    int table[] = { 2, 0, 1 }, i = 0;
    p = p->next; i = table[table[i]] + i;
    a = (struct node){ p, a.next->v + a.v };
    printf("%d %d %d %d\n", p->v, i, a.v, rotate(1, 2, 3, 4));
}
