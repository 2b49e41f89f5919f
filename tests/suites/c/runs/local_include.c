// Quoted includes, one of them named by a macro.
#include "stdio.h"
#include "local_include.h"
#define HEADER "local_include.h"
#include HEADER
int main(void) { printf("%d %d %d\n", area((Box){ 6, 7 }), HEADER_LINE, __LINE__); }
