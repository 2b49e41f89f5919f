// Valid C that is refused: variable-length arrays.
void f(int n) {
    int a[n]; // error
}
