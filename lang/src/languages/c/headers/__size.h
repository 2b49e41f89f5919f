#ifndef __SIZE_H
#define __SIZE_H
/* What several headers define, without the rest of <stddef.h>. */
typedef unsigned long size_t;
#undef NULL
#define NULL ((void *)0)
#endif
