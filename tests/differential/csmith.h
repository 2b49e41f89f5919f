/* What Csmith's programs need of a runtime, with a checksum that is cheap to compile and to run. */
#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>

/* Csmith's checked arithmetic, as functions that log nothing. */
#define STATIC static inline
#define FUNC_NAME(name) (safe_##name)
#define LOG_INDEX
#define LOG_EXEC
#define UNDEFINED(fallback) (fallback)
#include <safe_math.h>

static uint64_t crc32_context = 1;

#define platform_main_begin()
#define crc32_gentab()
#define transparent_crc(value, name, verbose) (crc32_context = crc32_context * 1000003 + (uint64_t)(value))
#define transparent_crc_bytes(bytes, count, name, verbose) \
    for (size_t at = 0; at < (count); at++) transparent_crc(((const volatile unsigned char *)(bytes))[at], name, verbose)
#define platform_main_end(sum, verbose) printf("%llx\n", (unsigned long long)(sum))
