// Function pointers as data, including those of library functions.
#include <stdio.h>
#include <string.h>
#include <math.h>

struct op { const char *name; double (*apply)(double); };
static double half(double x) { return x / 2; }
static const struct op ops[] = { { "sqrt", sqrt }, { "half", half }, { "floor", &floor } };
struct state { struct state (*next)(int *); };
struct state stop(int *n) { *n *= 10; return (struct state){ 0 }; }
struct state count(int *n) { return (struct state){ ++*n < 4 ? count : stop }; }
int main(void) {
    int (*print)(const char *, ...) = printf, n = 0;
    size_t (*length)(const char *) = strlen;
    void (*erased)(void) = (void (*)(void))half;
    for (int i = 0; i < 3; i++) print("%s %g\n", ops[i].name, ops[i].apply(6.25));
    for (struct state s = { count }; s.next; s = s.next(&n)) {}
    (***print)("%d %zu %g %g\n", n, length("four"), ((double (*)(double))erased)(3), (n ? half : sqrt)(9));
    print("%d %d %d\n", ops[1].apply == half, ops[0].apply == half, erased != NULL);
}
