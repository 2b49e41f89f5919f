// Arrays: the sieve of Eratosthenes.
#include <stdio.h>

#define LIMIT 50000

static char composite[LIMIT + 1];

static int count_primes(void) {
    int count = 0;
    for (int i = 1; i <= LIMIT; i++) composite[i] = 0;
    for (int i = 2; i <= LIMIT; i++) {
        if (!composite[i]) {
            count++;
            for (int j = 2 * i; j <= LIMIT; j += i) composite[j] = 1;
        }
    }
    return count;
}

int main(void) {
    int total = 0;
    for (int round = 0; round < 300; round++) total += count_primes();
    printf("%d\n", total);
    return 0;
}
