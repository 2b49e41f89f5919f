/* What is defined before the first line of a program. */
#define __STDC__ 1
#define __STDC_VERSION__ 201710L
#define __STDC_HOSTED__ 1
#define __STDC_NO_ATOMICS__ 1
#define __STDC_NO_COMPLEX__ 1
#define __STDC_NO_THREADS__ 1
#define __STDC_UTF_16__ 1
#define __STDC_UTF_32__ 1
#define __LP64__ 1
#define _LP64 1
#define __CHAR_BIT__ 8
#define __SIZEOF_SHORT__ 2
#define __SIZEOF_INT__ 4
#define __SIZEOF_LONG__ 8
#define __SIZEOF_LONG_LONG__ 8
#define __SIZEOF_POINTER__ 8
#define __SIZEOF_SIZE_T__ 8
#define __SIZEOF_FLOAT__ 4
#define __SIZEOF_DOUBLE__ 8
#define __SIZEOF_LONG_DOUBLE__ 16
#define __SIZEOF_WCHAR_T__ 4
#define __SCHAR_MAX__ 127
#define __SHRT_MAX__ 32767
#define __INT_MAX__ 2147483647
#define __LONG_MAX__ 9223372036854775807L
#define __LONG_LONG_MAX__ 9223372036854775807LL
#define __SIZE_MAX__ 18446744073709551615UL
#define __SIZE_TYPE__ unsigned long
#define __PTRDIFF_TYPE__ long
#define __INTPTR_TYPE__ long
#define __UINTPTR_TYPE__ unsigned long
#define __WCHAR_TYPE__ int
#define __ORDER_LITTLE_ENDIAN__ 1234
#define __ORDER_BIG_ENDIAN__ 4321
#define __BYTE_ORDER__ __ORDER_LITTLE_ENDIAN__
#define __agc__ 1

/* As on x86-64, a `va_list` is an array. It holds a mark by which the library knows it, and the next argument's address. */
#define __builtin_va_list __typeof__(char *[3])
#define __builtin_va_start(list, ...) ((void)((list)[0] = (char *)0x7473696c5f617680, (list)[1] = __builtin_varargs))
#define __builtin_va_arg(list, type) __builtin_next_vararg((list)[1], type)
#define __builtin_va_copy(to, from) ((void)__builtin_memcpy(to, from, sizeof(__builtin_va_list)))
#define __builtin_va_end(list) ((void)(list))

#define __builtin_offsetof(type, member) ((unsigned long)&((type *)0)->member)
#define __builtin_expect(value, expected) ((long)(value))
#define __builtin_expect_with_probability(value, ...) ((long)(value))
#define __builtin_assume_aligned(pointer, ...) ((void *)(pointer))
#define __builtin_prefetch(pointer, ...) ((void)(pointer))
#define __builtin_object_size(pointer, kind) ((kind) < 2 ? -1UL : 0UL)
#define __builtin_inf() (1.0 / 0.0)
#define __builtin_inff() (1.0f / 0.0f)
#define __builtin_huge_val() (1.0 / 0.0)
#define __builtin_huge_valf() (1.0f / 0.0f)
#define __builtin_nan(payload) (-(0.0 / 0.0))
#define __builtin_nanf(payload) (-(0.0f / 0.0f))
#define __builtin_choose_expr(test, yes, no) _Generic((char (*)[1 + !(test)])0, char (*)[1]: yes, default: no)
#define __builtin_types_compatible_p(a, b) \
    _Generic((const volatile __typeof__(a) *)0, const volatile __typeof__(b) *: 1, default: 0)
/* Only a constant makes a null pointer constant, which leaves the other arm its type. */
#define __builtin_constant_p(value) _Generic(1 ? (void *)((long)!(value) * 0) : (int *)0, int *: 1, default: 0)

#define __IS_SIGNED(value) ((__typeof__(value))-1 < 1)
#define __OVERFLOWS(operator, a, b, result) __builtin_overflows(operator, a, b, result, sizeof *(result), \
    __IS_SIGNED(a) | __IS_SIGNED(b) << 1 | __IS_SIGNED(*(result)) << 2)
#define __builtin_add_overflow(a, b, result) __OVERFLOWS('+', a, b, result)
#define __builtin_sub_overflow(a, b, result) __OVERFLOWS('-', a, b, result)
#define __builtin_mul_overflow(a, b, result) __OVERFLOWS('*', a, b, result)
#define __builtin_sadd_overflow(a, b, result) __OVERFLOWS('+', (int)(a), (int)(b), result)
#define __builtin_uadd_overflow(a, b, result) __OVERFLOWS('+', (unsigned)(a), (unsigned)(b), result)
#define __builtin_saddl_overflow(a, b, result) __OVERFLOWS('+', (long)(a), (long)(b), result)
#define __builtin_uaddl_overflow(a, b, result) __OVERFLOWS('+', (unsigned long)(a), (unsigned long)(b), result)
#define __builtin_saddll_overflow(a, b, result) __OVERFLOWS('+', (long)(a), (long)(b), result)
#define __builtin_uaddll_overflow(a, b, result) __OVERFLOWS('+', (unsigned long)(a), (unsigned long)(b), result)
#define __builtin_ssub_overflow(a, b, result) __OVERFLOWS('-', (int)(a), (int)(b), result)
#define __builtin_usub_overflow(a, b, result) __OVERFLOWS('-', (unsigned)(a), (unsigned)(b), result)
#define __builtin_ssubl_overflow(a, b, result) __OVERFLOWS('-', (long)(a), (long)(b), result)
#define __builtin_usubl_overflow(a, b, result) __OVERFLOWS('-', (unsigned long)(a), (unsigned long)(b), result)
#define __builtin_ssubll_overflow(a, b, result) __OVERFLOWS('-', (long)(a), (long)(b), result)
#define __builtin_usubll_overflow(a, b, result) __OVERFLOWS('-', (unsigned long)(a), (unsigned long)(b), result)
#define __builtin_smul_overflow(a, b, result) __OVERFLOWS('*', (int)(a), (int)(b), result)
#define __builtin_umul_overflow(a, b, result) __OVERFLOWS('*', (unsigned)(a), (unsigned)(b), result)
#define __builtin_smull_overflow(a, b, result) __OVERFLOWS('*', (long)(a), (long)(b), result)
#define __builtin_umull_overflow(a, b, result) __OVERFLOWS('*', (unsigned long)(a), (unsigned long)(b), result)
#define __builtin_smulll_overflow(a, b, result) __OVERFLOWS('*', (long)(a), (long)(b), result)
#define __builtin_umulll_overflow(a, b, result) __OVERFLOWS('*', (unsigned long)(a), (unsigned long)(b), result)
