// Storage classes and linkage.
int a;
static int a; // error
static int b;
int b; // error
auto int c; // error
static extern int d; // error
void f(static int p); // error
double outer;
void g(void) {
    extern int e = 1; // error
    static int h(void); // error
    extern int outer; // error
    register int r = 0;
    int *p = &r; // error
    for (static int i = 0;;) {} // error
}
