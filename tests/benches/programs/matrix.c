// Arrays of floats: products of two matrices.
#include <stdio.h>

#define N 100

static double a[N][N], b[N][N], c[N][N];

static void multiply(void) {
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++) {
            double sum = 0;
            for (int k = 0; k < N; k++) sum += a[i][k] * b[k][j];
            c[i][j] = sum;
        }
    }
}

int main(void) {
    double traces = 0;
    for (int round = 0; round < 40; round++) {
        for (int i = 0; i < N; i++) {
            for (int j = 0; j < N; j++) {
                a[i][j] = (i + j + round) / 8.0;
                b[i][j] = (i - 2 * j) / 4.0;
            }
        }
        multiply();
        for (int i = 0; i < N; i++) traces += c[i][i];
    }
    printf("%.3f\n", traces);
    return 0;
}
