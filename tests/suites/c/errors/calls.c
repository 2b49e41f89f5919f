// Arguments and results must match the prototype.
int two(int, char *), none(void), many(int, ...);
void nothing(void) {
    return 1; // error
}
int *f(int n, int (*g)(int)) {
    two(1); // error
    none(1); // error
    many(); // error
    two(1, 2); // error
    many(1, nothing()); // error
    g(&n); // error
    n(); // error
    return; // error
    return 1.5; // error
}
