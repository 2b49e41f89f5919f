// Members, tags and labels never hide a typedef name.
#include <stdio.h>

typedef int T;
typedef int T;
typedef struct S S;
struct S { T T; T other; S *S; };
union T { T (T); char c; };
long typedef unsigned UL, *PUL, Row[3], Fn(T);
Fn twice;
UL twice(T x) { return 2 * x; }
int call(int (T), T);
int call(int f(T), T v) { return f(v); }
int next(T const v) { return v + 1; }
typedef int Open[];
int main(void) {
    S s = { .T = 1, .other = 2, .S = &s };
    union T u = { 5 };
    Row r = { 1, 2, 3 };
    const PUL p = r;
    Open a = { 1 }, b = { 1, 2, 3 };
    goto T;
T:  p[1] = twice(s.S->T * u.T);
    { T (*T)(int) = next; printf("%d\n", (T)(8)); }
    printf("%lu %zu %zu %zu %d\n", r[1], sizeof(Row), sizeof a, sizeof b, call(next, (T)(2.5)));
}
