#ifndef __FENV_H
#define __FENV_H
/* The machine keeps no flags, and always rounds to the nearest. */
#define FE_ALL_EXCEPT 0
#define FE_TONEAREST 0
#define FE_DFL_ENV ((const fenv_t *)-1)
typedef struct { int __state; } fenv_t;
typedef unsigned short fexcept_t;
int fegetround(void), fesetround(int), feclearexcept(int), feraiseexcept(int), fetestexcept(int);
int fegetexceptflag(fexcept_t *, int), fesetexceptflag(const fexcept_t *, int);
int fegetenv(fenv_t *), feholdexcept(fenv_t *), fesetenv(const fenv_t *), feupdateenv(const fenv_t *);
#endif
