// Places that need a constant expression.
int n, get(void);
int copied = n; // error
int called = get(); // error
int divided = 1 / 0; // error
_Static_assert(sizeof(int) == 8, "int is narrower"); // error
_Static_assert(n, "not constant"); // error
void f(void) {
    int local;
    static int *address = &local; // error
    int a[3] = { [n] = 1 }; // error
}
