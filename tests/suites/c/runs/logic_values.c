// Comma, ?: and the short-circuit operators as values and as conditions.
#include <stdio.h>

int say(int c, int v) { putchar(c); return v; }
int main(void) {
    for (int i = 0; i < 8; i++) {
        int a = i & 1, b = i & 2, c = i & 4;
        int v = (say('a', a) && say('b', b)) || !say('c', c);
        if (!(say('d', a) || say('e', b)) ? say('f', c) : (say('g', 0), b && c)) putchar('!');
        a ? (void)say('h', 0) : (void)0;
        printf(" %d %d %g %ld\n", v, (a || b) + (b && c), a ? 1 : b ? 2.5f : 'x', (long)(c ? -1 : 1u));
    }
    long high = 1L << 32; double small = 0.1; int *p = 0;
    printf("%d %d %d %d\n", high && small, !high, p && *p, (high ? p : (void *)0) == 0);
}
