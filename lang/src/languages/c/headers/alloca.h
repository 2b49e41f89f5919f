#ifndef __ALLOCA_H
#define __ALLOCA_H
#include <__size.h>
void *alloca(size_t);
#endif
