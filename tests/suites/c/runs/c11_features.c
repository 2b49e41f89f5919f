// _Generic, alignment, thread storage, long double, and tags in expressions.
#include <stdalign.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <tgmath.h>

#define NAME(x) _Generic((x), char: "char", int: "int", long: "long", long long: "long long", unsigned: "unsigned", float: "float", \
    double: "double", long double: "long double", char *: "string", const char *: "constant string", int (*)(void): "function", default: "other")

struct padded { char a; alignas(32) char b; alignas(double) short c; };
static alignas(256) char page[3];
static _Thread_local int counter = 41;
struct extended { char c; long double x; };

static int bump(void) {
    static _Thread_local int own;
    return ++counter + ++own;
}

int composite();
int composite(int (*)[], double (*)[3]);
int composite(int (*)[2], double (*)[]);
int composite(int (*a)[2], double (*b)[3]) { return (int)(sizeof *a + sizeof *b); }
extern int open_ended[];
int open_ended[4];

static double old(a, b, c, rest) float b; char a; int c; char *rest[]; { return a + b + c + rest[0][0]; }

int main(void) {
    const int fixed = 1;
    char letter = 'a', text[] = "x";
    printf("%s, %s, %s, %s, %s\n", NAME(letter), NAME('a'), NAME(fixed), NAME(1L), NAME(1LL + 1u));
    printf("%s, %s, %s, %s, %s, %s\n", NAME(text), NAME(&*(const char *)text), NAME(bump), NAME(1.0L * 2), NAME(1.f), NAME((short)1));
    printf("%s, %s, %s, %s\n", NAME(sqrt(2.f)), NAME(sqrt(2)), NAME(pow(2.f, 2.L)), NAME(fabs(-1.f)));
    int untouched = 0;
    _Generic(untouched++, int: untouched, default: letter) += 5;
    printf("%d\n", untouched);

    alignas(64) int local[2];
    printf("%zu %zu %zu %zu\n", sizeof(struct padded), offsetof(struct padded, b), offsetof(struct padded, c), alignof(max_align_t));
    printf("%d %d\n", (int)((uintptr_t)page % 256), (int)((uintptr_t)local % 64));
    bump();
    printf("%d\n", bump());

    long double third = 1.0L / 4, many[2] = { third, strtold("2.5e3", NULL) };
    printf("%zu %zu %.3Lf %Lg %Le\n", sizeof third, sizeof(struct extended), many[0], many[1], powl(2, 10));

    printf("%zu ", sizeof(struct late { int a, b; }));
    struct late late = { 1, 2 };
    int chosen = (enum { LOW, HIGH = 7 })1 + HIGH;
    printf("%d %d %d\n", late.b, chosen, ((struct pair { short x, y; }){ 3, 4 }).y + (int)sizeof(struct pair));
    printf("%d %zu %g\n", composite(0, 0), sizeof open_ended, old(300, 1.5f, 2, (char *[]){ "A" }));
    return 0;
}
