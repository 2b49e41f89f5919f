// Flags, widths, precisions and length modifiers.
#include <stdio.h>
#include <limits.h>

int main(void) {
    char b[16];
    printf("[%5d][%-5d][%05d][%+d][% d][%.3d][%6.3d][%.0d]\n", 42, 42, -42, 42, 42, -7, 7, 0);
    printf("[%#x][%#X][%#o][%#x][%#06x][%u][%i][%%]\n", 255, 255, 8, 0, 10, -1u, INT_MIN);
    printf("[%hhd][%hu][%ld][%llu][%zx]\n", 200, 70000, LONG_MIN, ULLONG_MAX, sizeof b);
    printf("[%*d][%*d][%.*f][%.*s][%-4c][%6.2s]\n", 4, 1, -4, 1, 2, 3.14159, -1, "all", 'x', "abc");
    printf("[%f][%.0f][%.0f][%#.0f][%+09.2f][%.20f]\n", 1e15, 0.5, 1.5, 2., -3.125, 0.1);
    printf("[%e][%.2E][%g][%g][%g][%g][%#g][%.3G]\n", 0., 9.999e-100, 1e5, 1e6, 1e-4, 999999.5, 1., 1e-5);
    int n = snprintf(b, 4, "%d", 123456);
    printf("%d %s %d\n", n, b, snprintf(NULL, 0, "%5s", ""));
    n = sprintf(b, "%c%02x", 'a', 5);
    fprintf(stdout, "%d %s\n", n, b);
}
