// Valid C that is refused: non-local jumps.
#include <setjmp.h> // error
int n;
