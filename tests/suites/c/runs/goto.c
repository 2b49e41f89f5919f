// Jumps into and out of loops, blocks and branches.
#include <stdio.h>

int other(int n) { again: if (n % 2 == 0) { n /= 2; goto again; } return n; }
int main(void) {
    int i = 5, n = 0;
    goto inside;
    for (i = 0; i < 8; i++) { n += 100; inside: n += i; }
again:
    { int fresh = 1; static int kept; fresh += ++kept; n += fresh; if (kept < 3) goto again; }
    for (int a = 1;; a++) for (int b = 1; b < a; b++) if (a * b == 12) { i = a; goto i; }
i:  goto branch;
    if (0) { branch: puts("then"); } else puts("else");
    printf("%d %d %d\n", n, i, other(40));
}
