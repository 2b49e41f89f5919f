// math.h and stdlib.h, with a comparator that itself sorts.
#include <stdio.h>
#include <stdlib.h>
#include <math.h>

int ascending(const void *a, const void *b) { return *(const char *)a - *(const char *)b; }
int median(const char *s) { char c[] = { s[0], s[1], s[2] }; qsort(c, 3, 1, ascending); return c[1]; }
int by_median(const void *a, const void *b) { return median(a) - median(b); }
int main(void) {
    char words[][5] = { "zyx", "cab", "mzb", "aeq" }, *end;
    qsort(words, 4, sizeof *words, by_median);
    for (int i = 0; i < 4; i++) puts(words[i]);
    printf("%.6f %.6f %.6f %.6f %.6f %.6f\n", sin(1), cos(1), atan2(-1, -1), exp(2), log(10), pow(2, -.5));
    printf("%g %g %g %g %g %g\n", floor(-2.5), ceil(-2.5), round(2.5), fmod(-7, 3), fabs(-3), log10(1000));
    long v = strtol(" -0x1fz", &end, 0);
    printf("%ld %s %d %g %d %ld\n", v, end, atoi(" +12a"), atof("1e2"), abs(-4), labs(-(1L << 40)));
    int *p = calloc(2, sizeof *p);
    p[0] = 7; p = realloc(p, 4000);
    printf("%d %d\n", p[0], p[1]);
    free(p); free(NULL); exit(EXIT_SUCCESS);
}
