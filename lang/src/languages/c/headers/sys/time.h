#ifndef __SYS_TIME_H
#define __SYS_TIME_H
#include <sys/types.h>
#include <__timespec.h>
struct timeval { time_t tv_sec; suseconds_t tv_usec; };
struct timezone { int tz_minuteswest, tz_dsttime; };
int gettimeofday(struct timeval *, void *), utimes(const char *, const struct timeval *);
#endif
