// Calls an address where no function starts.
#include <stdio.h>

typedef int Step(int);

int next(int v) { return v + 1; }

int apply(Step *f, int v) {
    return f(v); // fault
}

void show(Step *f) { printf("%d\n", apply(f, 1)); }

int main(void) {
    show(next);
    show((Step *)123456789L);
    puts("not reached");
}
