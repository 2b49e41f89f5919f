// Assignments and casts between unrelated types.
struct a { int m; } a;
struct b { int m; } b;
void f(int n, double d, int *p, unsigned *u, int (*g)(int), int (*row)[3]) {
    p = n; // error
    n = p; // error
    p = u; // error
    p = 0.0; // error
    p = row; // error
    a = b; // error
    g = f; // error
    n = (void)0; // error
    (double)p; // error
    (int *)d; // error
    (int)a; // error
    (struct a)n; // error
    (int[2])p; // error
}
