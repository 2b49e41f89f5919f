#ifndef __STDDEF_H
#define __STDDEF_H
#include <__size.h>
typedef long ptrdiff_t;
typedef int wchar_t;
#define offsetof(type, member) ((size_t)&((type *)0)->member)
#pragma agc yield
typedef struct { long long __integer; long double __number; } max_align_t;
#endif
