// One spelling is a type or an object, depending on the scope.
#include <stdio.h>

typedef char T;
typedef long U;
int parameter(int T) { return (T) - 1; }
int prototype(int T);
T after_prototype = 3;
int own_type(T T) { return T * 2; }
int main(void) {
    int x = 300;
    printf("%d %zu\n", (T) - 5, sizeof(T));
    { int T = 7; T * x; printf("%d %zu\n", (T) - 5, sizeof(T)); }
    { T * x = &after_prototype; printf("%d\n", *x); }
    { int T = sizeof(T), y = (T) + 1; printf("%d %d\n", T, y); }
    { U T = 2, U = T * 3; printf("%ld\n", (U) * T); }
    { unsigned T = 9; { typedef short T; T (y) = 4; printf("%zu\n", sizeof y); } printf("%u\n", T); }
    { char T[sizeof(T) + 4]; printf("%zu\n", sizeof(T)); }
    for (int T = 0; T < 2; T++) if (T) printf("%d\n", (T) & 3); else puts("zero");
    T z = 1;
    { enum { T = 40, V = (T) + 2 }; printf("%d\n", V); }
    printf("%d %d %zu\n", parameter(5), own_type(4), sizeof z);
}
