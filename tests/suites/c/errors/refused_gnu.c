// A GNU extension that is refused: statement expressions.
int f(void) {
    return ({ 1; }); // error
}
