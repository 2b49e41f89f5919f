// Valid C that is refused: a named tag defined inside an expression.
int n = sizeof(struct pair { int a, b; }); // error
