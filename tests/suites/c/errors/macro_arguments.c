// A macro called with too few arguments.
#define ADD(a, b) a + b
int ADD(1); // error
