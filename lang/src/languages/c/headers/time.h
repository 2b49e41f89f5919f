#ifndef __TIME_H
#define __TIME_H
#include <__size.h>
#define CLOCKS_PER_SEC 1000000L
typedef long time_t, clock_t;
time_t time(time_t *);
clock_t clock(void);
#pragma agc yield
#include <__timespec.h>
#define TIME_UTC 1
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#define CLOCK_PROCESS_CPUTIME_ID 2
#define CLOCK_THREAD_CPUTIME_ID 3
#define CLOCK_MONOTONIC_RAW 4
typedef int clockid_t;
struct tm {
    int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
    long tm_gmtoff;
    const char *tm_zone;
};
extern long timezone;
extern int daylight;
double difftime(time_t, time_t);
time_t mktime(struct tm *), timegm(struct tm *);
struct tm *gmtime(const time_t *), *localtime(const time_t *);
struct tm *gmtime_r(const time_t *, struct tm *), *localtime_r(const time_t *, struct tm *);
char *asctime(const struct tm *), *ctime(const time_t *);
char *asctime_r(const struct tm *, char *), *ctime_r(const time_t *, char *);
size_t strftime(char *, size_t, const char *, const struct tm *);
int timespec_get(struct timespec *, int), clock_gettime(int, struct timespec *);
int nanosleep(const struct timespec *, struct timespec *);
void tzset(void);
#endif
