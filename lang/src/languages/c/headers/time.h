#ifndef __TIME_H
#define __TIME_H
#include <__size.h>
#define CLOCKS_PER_SEC 1000000L
typedef long time_t, clock_t;
time_t time(time_t *);
clock_t clock(void);
#endif
