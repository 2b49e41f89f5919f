#ifndef __MATH_H
#define __MATH_H
#define INFINITY (1.0f / 0.0f)
/* The quotient has its sign bit set on x86-64. */
#define NAN (-(0.0f / 0.0f))
#define HUGE_VAL (1.0 / 0.0)
#define HUGE_VALF INFINITY
#define M_E 2.718281828459045
#define M_LOG2E 1.4426950408889634
#define M_LOG10E 0.4342944819032518
#define M_LN2 0.6931471805599453
#define M_LN10 2.302585092994046
#define M_PI 3.141592653589793
#define M_PI_2 1.5707963267948966
#define M_PI_4 0.7853981633974483
#define M_1_PI 0.3183098861837907
#define M_2_PI 0.6366197723675814
#define M_2_SQRTPI 1.1283791670955126
#define M_SQRT2 1.4142135623730951
#define M_SQRT1_2 0.7071067811865476
#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#define fpclassify(x) (sizeof(x) == sizeof(float) ? __fpclassifyf(x) : __fpclassify(x))
#define isnormal(x) (fpclassify(x) == FP_NORMAL)
int __fpclassify(double), __fpclassifyf(float);
int isnan(double), isinf(double), isfinite(double), signbit(double);
typedef float float_t;
typedef double double_t;
double sin(double), cos(double), tan(double), asin(double), acos(double), atan(double),
    sinh(double), cosh(double), tanh(double), asinh(double), acosh(double), atanh(double),
    exp(double), exp2(double), expm1(double), log(double), log2(double), log10(double),
    log1p(double), sqrt(double), cbrt(double), erf(double), erfc(double), tgamma(double),
    lgamma(double), fabs(double), floor(double), ceil(double), trunc(double), round(double),
    rint(double), nearbyint(double), atan2(double, double), pow(double, double),
    hypot(double, double), fmod(double, double), remainder(double, double), fmin(double, double),
    fmax(double, double), fdim(double, double), copysign(double, double), nextafter(double, double),
    fma(double, double, double), ldexp(double, int), scalbn(double, int), frexp(double, int *),
    modf(double, double *);
float sinf(float), cosf(float), tanf(float), asinf(float), acosf(float), atanf(float), sinhf(float),
    coshf(float), tanhf(float), asinhf(float), acoshf(float), atanhf(float), expf(float),
    exp2f(float), expm1f(float), logf(float), log2f(float), log10f(float), log1pf(float),
    sqrtf(float), cbrtf(float), erff(float), erfcf(float), tgammaf(float), lgammaf(float),
    fabsf(float), floorf(float), ceilf(float), truncf(float), roundf(float), rintf(float),
    nearbyintf(float), atan2f(float, float), powf(float, float), hypotf(float, float),
    fmodf(float, float), remainderf(float, float), fminf(float, float), fmaxf(float, float),
    fdimf(float, float), copysignf(float, float), nextafterf(float, float),
    fmaf(float, float, float), ldexpf(float, int), scalbnf(float, int), frexpf(float, int *),
    modff(float, float *);
long lround(double), lroundf(float), lrint(double), lrintf(float);
long long llround(double), llroundf(float), llrint(double), llrintf(float);
#pragma agc yield
#define HUGE_VALL ((long double)HUGE_VAL)
#define FP_ILOGB0 (-2147483647 - 1)
#define FP_ILOGBNAN (-2147483647 - 1)
#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling MATH_ERRNO
#define isgreater(x, y) ((x) > (y))
#define isless(x, y) ((x) < (y))
#define islessgreater(x, y) __islessgreater(x, y)
#define isunordered(x, y) __isunordered(x, y)
#define isgreaterequal(x, y) ((x) >= (y))
#define islessequal(x, y) ((x) <= (y))
int __islessgreater(double, double), __isunordered(double, double), ilogb(double), ilogbf(float), ilogbl(long double);
double logb(double), nan(const char *), scalbln(double, long), remquo(double, double, int *);
double nexttoward(double, long double);
float logbf(float), nanf(const char *), scalblnf(float, long), remquof(float, float, int *);
float nexttowardf(float, long double);
long lroundl(long double), lrintl(long double);
long long llroundl(long double), llrintl(long double);
typedef long double __unary(long double), __binary(long double, long double);
__unary sinl, cosl, tanl, asinl, acosl, atanl, sinhl, coshl, tanhl, asinhl, acoshl, atanhl, expl, exp2l, expm1l, logl,
    log2l, log10l, log1pl, sqrtl, cbrtl, erfl, erfcl, tgammal, lgammal, fabsl, floorl, ceill, truncl, roundl, rintl,
    nearbyintl, logbl;
__binary atan2l, powl, hypotl, fmodl, remainderl, fminl, fmaxl, fdiml, copysignl, nextafterl, nexttowardl;
long double fmal(long double, long double, long double), remquol(long double, long double, int *), nanl(const char *);
long double ldexpl(long double, int), scalbnl(long double, int), scalblnl(long double, long);
long double frexpl(long double, int *), modfl(long double, long double *);
#endif
