#include <complex.h> // error
#include <threads.h> // error
int n;
