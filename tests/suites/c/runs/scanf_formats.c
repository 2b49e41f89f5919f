// Conversions, matching failures and the end of input.
#include <stdio.h>

int main(void) {
    int a, b, c, n; unsigned x; long l; float f; double d; short h; char s[16], t[16], ch;
    n = scanf("%d%x%i%i%ld%f%lf", &a, &x, &b, &c, &l, &f, &d);
    printf("%d: %d %u %d %d %ld %g %g\n", n, a, x, b, c, l, f, d);
    n = scanf("%3s%15s %hd:%1d%c,", s, t, &h, &a, &ch);
    printf("%d: %s %s %d %d %c\n", n, s, t, h, a, ch);
    n = scanf("%15[^=]=%*s%d%d", s, &a, &b);
    printf("%d: %s %d %c\n", n, s, a, getchar());
    fputs(fgets(s, sizeof s, stdin), stdout);
    printf("%d\n", scanf("%d", &a));
    n = sscanf("10% ab1", "%d%% %[a-z]", &a, s);
    printf("%d: %d %s\n", n, a, s);
}
