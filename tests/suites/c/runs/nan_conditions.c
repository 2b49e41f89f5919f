// With a NaN, a negated comparison is not the opposite comparison.
#include <stdio.h>

#define TRY(e) do { printf("%d%d", e, !(e)); if (e) putchar('t'); if (!(e)) putchar('f'); putchar((e) || 0 ? '+' : '-'); } while (0)
#define ALL TRY(x < y); TRY(x <= y); TRY(x > y); TRY(x >= y); TRY(x == y); TRY(x != y); TRY(x && y); TRY(!x); puts("")
int main(void) {
    double zero = 0, values[] = { zero / zero, -zero, 1 / zero };
    for (int i = 0; i < 9; i++) {
        { double x = values[i / 3], y = values[i % 3]; ALL; }
        { float x = values[i / 3], y = values[i % 3]; ALL; }
    }
}
