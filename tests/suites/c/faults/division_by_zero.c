// Takes the mean of no values.
#include <stdio.h>

int divide(int a, int b) {
    return a / b; // fault
}

void mean(int sum, int count) { printf("%d\n", divide(sum, count)); }

int main(void) {
    for (int count = 2; count >= 0; count--) mean(12, count);
    puts("not reached");
}
