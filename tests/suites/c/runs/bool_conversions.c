// Conversion to _Bool compares with zero; it never truncates.
#include <stdio.h>
#include <stdbool.h>

bool fixed[] = { 256, 0.1, -0.0, 1L << 40 };
bool truth(long v) { return v; }
int widen(bool b) { return b; }
int main(void) {
    double half = 0.5;
    bool a = half, b = &half, c = false;
    printf("%d %d %d %d %d %d\n", fixed[0], fixed[1], fixed[2], fixed[3], truth(1L << 32), widen(half));
    a++; b += 255; c--;
    printf("%d %d %d %d %d %zu %zu\n", a, b, c, a + b, ~a, sizeof a, sizeof +a);
    a--; b *= 0.25; c <<= 8;
    printf("%d %d %d\n", a, b, c);
    printf("%d\n", b &= 2);
}
