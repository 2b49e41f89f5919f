// Floats: escape times over the Mandelbrot set.
#include <stdio.h>

#define SIZE 500

static int escape_time(double re, double im) {
    double x = 0, y = 0;
    for (int i = 0; i < 200; i++) {
        double xx = x * x, yy = y * y;
        if (xx + yy > 4.0) return i;
        y = 2.0 * x * y + im;
        x = xx - yy + re;
    }
    return 200;
}

int main(void) {
    int total = 0;
    for (int row = 0; row < SIZE; row++) {
        for (int column = 0; column < SIZE; column++) {
            total += escape_time(3.0 * column / SIZE - 2.0, 2.0 * row / SIZE - 1.0);
        }
    }
    printf("%d\n", total);
    return 0;
}
