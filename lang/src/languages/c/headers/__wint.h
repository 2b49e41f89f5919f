#ifndef __WINT_H
#define __WINT_H
#include <__size.h>
typedef unsigned wint_t;
typedef struct { unsigned __bytes, __half; } mbstate_t;
#define WEOF 0xffffffffU
#endif
