// Nothing const is written, and no conversion drops a qualifier.
struct fixed { const int m; };
struct plain { int m, a[2]; };
typedef int *Pointer;
void f(const int c, const int *p, const Pointer q, const struct plain *s, struct fixed x, char **v) {
    c = 1; // error
    --*p; // error
    q = 0; // error
    *q = 0;
    s->m += 1; // error
    s->a[0] = 1; // error
    x = x; // error
    int *loose = p; // error
    void *erased = p; // error
    const char **deep = v; // error
}
