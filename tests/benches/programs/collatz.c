// Integer loops: the start of the longest Collatz sequence.
#include <stdio.h>

int main(void) {
    int best = 0, longest = 0;
    for (int start = 1; start <= 200000; start++) {
        long n = start;
        int steps = 0;
        while (n != 1) {
            if (n % 2 == 0) n /= 2;
            else n = 3 * n + 1;
            steps++;
        }
        if (steps > longest) {
            best = start;
            longest = steps;
        }
    }
    printf("%d %d\n", best, longest);
    return 0;
}
