// Operands that must designate an object.
struct s { int m; } make(void);
void f(int n) {
    int a[2], b[2];
    1 = n; // error
    n + 1 += 2; // error
    n++ ++; // error
    (long)n = 1; // error
    (n, n) = 1; // error
    (n ? n : n) = 1; // error
    a = b; // error
    a++; // error
    make().m = 1; // error
    &-n; // error
}
