// A float is rounded to single precision after every operation.
#include <stdio.h>

float third = 1.0 / 3;
float narrow(double d) { return d; }
int main(void) {
    float big = 16777216, tenth = 0.1f, sum = 0, zero = 0;
    unsigned long top = 18446744073709551615ul;
    long tie = (1L << 60) + (1L << 36) + 1;
    double d = 1e19;
    for (int i = 0; i < 100; i++) sum += tenth;
    printf("%.9g %.17g %.17g %.1f %.1f\n", sum, third, narrow(0.1), big + 1, big + 1.0);
    printf("%d %d %d\n", tenth == 0.1, tenth == (float)0.1, big == 16777217);
    printf("%.0f %.0f %.0f %lu\n", (float)top, (double)top, (float)tie, (unsigned long)d);
    printf("%d %u %d %g %g\n", (int)(tenth * -29), (unsigned)(big * 200), (unsigned char)(tenth * 2005), -zero, 0x1.8p1f);
    big++; tenth--;
    printf("%.1f %.9g %zu\n", big, tenth, sizeof(tenth * 1L));
}
