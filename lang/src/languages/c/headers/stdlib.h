#ifndef __STDLIB_H
#define __STDLIB_H
#include <__size.h>
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t), *aligned_alloc(size_t, size_t);
void free(void *), exit(int), _Exit(int), abort(void), srand(unsigned);
int atexit(void (*)(void)), atoi(const char *), abs(int), rand(void);
long atol(const char *), strtol(const char *, char **, int), labs(long);
long long atoll(const char *), strtoll(const char *, char **, int), llabs(long long);
unsigned long strtoul(const char *, char **, int);
unsigned long long strtoull(const char *, char **, int);
double atof(const char *), strtod(const char *, char **);
float strtof(const char *, char **);
char *getenv(const char *);
void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));
#pragma agc yield
#include <sys/types.h>
#include <alloca.h>
#define MB_CUR_MAX (__multibyte_maximum())
typedef int wchar_t;
typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;
typedef struct { long long quot, rem; } lldiv_t;
div_t div(int, int);
ldiv_t ldiv(long, long);
lldiv_t lldiv(long long, long long);
long double strtold(const char *, char **);
void quick_exit(int), srandom(unsigned), srand48(long), *reallocarray(void *, size_t, size_t);
int at_quick_exit(void (*)(void)), system(const char *), posix_memalign(void **, size_t, size_t), mkstemp(char *);
int setenv(const char *, const char *, int), unsetenv(const char *), putenv(char *), rand_r(unsigned *);
int mblen(const char *, size_t), mbtowc(int *, const char *, size_t), wctomb(char *, int);
size_t mbstowcs(int *, const char *, size_t), wcstombs(char *, const int *, size_t), __multibyte_maximum(void);
long random(void), lrand48(void), mrand48(void);
double drand48(void);
char *realpath(const char *, char *);
#endif
