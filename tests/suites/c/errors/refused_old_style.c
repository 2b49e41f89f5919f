// Valid C that is refused: K&R function definitions.
int add(a, b) int a, b; { return a + b; } // error
