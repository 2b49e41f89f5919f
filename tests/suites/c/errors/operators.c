// Operands of the wrong type.
struct s { int m; } s;
void f(int n, double d, int *p, long *q) {
    d % 2; // error
    n << d; // error
    d &= 1; // error
    -p; // error
    !s; // error
    p + p; // error
    n - p; // error
    p - q; // error
    p == q; // error
    p == n; // error
    p < 0; // error
    s == s; // error
    s && n; // error
    p[d]; // error
    n[n]; // error
    p *= 2; // error
    n ? p : q; // error
    n ? s : n; // error
}
