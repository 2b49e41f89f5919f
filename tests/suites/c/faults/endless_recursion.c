// Mutual recursion with no base case.
#include <stdio.h>

int pong(int n);
int ping(int n) { return pong(n + 1) + 1; }
int pong(int n) { return ping(n - 1) + 1; }

int main(void) {
    puts("descending");
    printf("%d\n", ping(0));
    puts("not reached");
}
