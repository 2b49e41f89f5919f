// Arrays of variable length: sizes, strides, parameters and lifetimes.
#include <stdio.h>
#include <string.h>

static int calls;
static int next(int n) { return calls++, n; }

static long trace(int n, int m, long matrix[n][m]) {
    long sum = 0;
    for (int i = 0; i < n && i < m; i++) sum += matrix[i][i];
    return sum + sizeof *matrix;
}
static int first(int n, const int values[static 1], int out[restrict const n], int rest[*][*]);
static int first(int n, const int values[static 1], int out[restrict const n], int rest[n][n + 1]) {
    out[0] = values[0];
    return out[0] + (int)(sizeof rest[0] / sizeof rest[0][0]);
}

static int depth(int n) {
    char pad[n + 1];
    memset(pad, n, sizeof pad);
    return n ? depth(n - 1) + pad[n] : 0;
}

int main(void) {
    int n = 3, m = 5;
    long matrix[next(n)][next(m)];
    typedef short row[m + 1];
    n = m = 100;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 5; j++) matrix[i][j] = 10 * i + j;
    printf("%zu %zu %zu %d\n", sizeof matrix, sizeof matrix[0], sizeof(row), calls);
    printf("%ld\n", trace(3, 5, matrix));

    long (*at)[sizeof matrix[0] / sizeof(long)] = matrix;
    at += 2;
    printf("%ld %td ", (*at)[1], at - matrix);
    printf("%ld\n", (*--at)[4]);
    row rows[2], *other = rows + 1;
    printf("%td %zu\n", (char *)other - (char *)rows, sizeof(int[next(7)]));
    printf("%zu %d\n", _Alignof(char[next(9)]), calls);

    int out[2], rest[2][3];
    printf("%d %d\n", first(2, (int[]){ 40 }, out, rest), depth(20));

    // Each round gives its array back, however it ends.
    long total = 0;
    for (int i = 1; i < 20000; i++) {
        char big[50000 + i % 7];
        big[i] = (char)i;
        if (i % 2) continue;
        int more[i % 9 + 1];
        more[0] = big[i];
        total += more[0];
    }
    int rounds = 0;
again:;
    double scratch[20000 + rounds % 3];
    scratch[rounds % 100] = rounds;
    if (++rounds < 10000) goto again;
    printf("%ld %g\n", total, scratch[99]);

    void *block = matrix;
    int width = 5;
    printf("%ld\n", ((long (*)[width])block)[2][3]);
    return 0;
}
