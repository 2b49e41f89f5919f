// Promotions, wrap-around and mixed signedness.
#include <stdio.h>
#include <stdint.h>

signed char narrow(int v) { return v; }
int widen(unsigned short v) { return v; }
int main(void) {
    char c = 127; unsigned char u = 255; short s = -32768; uint16_t w = 65535;
    int i = -1; unsigned one = 1; long l = -1;
    printf("%d %d %d %d\n", c + 1, ~u, -s, w << 4);
    printf("%d %d %d %d\n", ++c, u++, --s, ++w);
    printf("%d %d %d %d\n", c, u, narrow(384), widen(i));
    printf("%d %d %d %d\n", i < one, l < one, l < 1ul, -1LL < 1ul);
    printf("%ld %ld %lu %u\n", (long)(unsigned)i, l + one, (unsigned long)i, -one >> 1);
    printf("%d %d %d %zu\n", i * 7 / 2, i * 7 % 2, i * 7 >> 1, sizeof(c << 1L));
}
