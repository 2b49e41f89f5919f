// The operation is done in the common type and the target is evaluated once.
#include <stdio.h>

int calls, cells[3] = { 1, 2, 3 };
int *cell(void) { return &cells[calls++]; }
int main(void) {
    signed char c = -100; unsigned char u = 200; short s = 1000; int i = -7; unsigned n = 10; float f = 1;
    c /= 3u; u += 100; s *= 100; i *= 1.5; n /= -2L; f /= 3;
    printf("%d %d %d %d %u %.9g\n", c, u, s, i, n, f);
    c >>= 1; u <<= 3; s %= 7L; i /= 2u; n -= 0.5; f += 1e-9;
    printf("%d %d %d %d %u %.9g\n", c, u, s, i, n, f);
    *cell() += 10; (*cell())++; *cell() <<= 2;
    printf("%d %d %d %d %d\n", calls, cells[0], cells[1], cells[2], u |= 0x1ff);
    struct { char a, b; } m = { 127, 5 };
    int *p = cells + 2;
    m.a += 1; p -= 2u; p += (signed char)1;
    printf("%d %d %d\n", m.a, m.b, *p);
}
