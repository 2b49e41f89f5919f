// An ill-typed operand is reported once, whatever surrounds it.
struct s { int m; } s;
int take(struct s);
int *f(int n, double d) {
    n = *a + 1; // error
    n = b.m[2]->next; // error
    take(c); // error
    s = n ? e : s; // error
    (&g)[1]++; // error
    if (!-(d % 2)) n++; // error
    switch (s.absent) { case 1: break; } // error
    int *p = (s + 1) * 2; // error
    n = sizeof h + (int)d; // error
    (*n).m = 1; // error
    return ~d; // error
}
