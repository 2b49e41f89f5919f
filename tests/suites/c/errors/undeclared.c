// Names used outside their scope.
int f(void) {
    { int inner = 1; }
    for (int i = 0; i < 2; i++) {}
    inner = 2; // error
    absent(1); // error
    int early = late; // error
    int late = 0;
    return i; // error
}
