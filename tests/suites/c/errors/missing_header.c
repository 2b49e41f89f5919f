// A header that does not exist.
#include "absent.h" // error
int n;
