#ifndef __WCHAR_H
#define __WCHAR_H
#include <__wint.h>
#define WCHAR_MIN (-2147483647 - 1)
#define WCHAR_MAX 2147483647
typedef int wchar_t;
typedef struct __FILE FILE;
struct tm;
int wprintf(const wchar_t *, ...), fwprintf(FILE *, const wchar_t *, ...);
int swprintf(wchar_t *, size_t, const wchar_t *, ...), vswprintf(wchar_t *, size_t, const wchar_t *, char **);
int vwprintf(const wchar_t *, char **), vfwprintf(FILE *, const wchar_t *, char **);
int wscanf(const wchar_t *, ...), fwscanf(FILE *, const wchar_t *, ...), swscanf(const wchar_t *, const wchar_t *, ...);
int vwscanf(const wchar_t *, char **), vfwscanf(FILE *, const wchar_t *, char **);
int vswscanf(const wchar_t *, const wchar_t *, char **), fputws(const wchar_t *, FILE *), fwide(FILE *, int);
wint_t getwchar(void), getwc(FILE *), fgetwc(FILE *), ungetwc(wint_t, FILE *), btowc(int);
wint_t putwchar(wchar_t), putwc(wchar_t, FILE *), fputwc(wchar_t, FILE *);
wchar_t *fgetws(wchar_t *, int, FILE *), *wcsdup(const wchar_t *), *wcstok(wchar_t *, const wchar_t *, wchar_t **);
wchar_t *wcscpy(wchar_t *, const wchar_t *), *wcsncpy(wchar_t *, const wchar_t *, size_t);
wchar_t *wcscat(wchar_t *, const wchar_t *), *wcsncat(wchar_t *, const wchar_t *, size_t);
wchar_t *wcschr(const wchar_t *, wchar_t), *wcsrchr(const wchar_t *, wchar_t);
wchar_t *wcspbrk(const wchar_t *, const wchar_t *), *wcsstr(const wchar_t *, const wchar_t *);
wchar_t *wmemcpy(wchar_t *, const wchar_t *, size_t), *wmemmove(wchar_t *, const wchar_t *, size_t);
wchar_t *wmemset(wchar_t *, wchar_t, size_t), *wmemchr(const wchar_t *, wchar_t, size_t);
int wcscmp(const wchar_t *, const wchar_t *), wcscoll(const wchar_t *, const wchar_t *);
int wcsncmp(const wchar_t *, const wchar_t *, size_t), wmemcmp(const wchar_t *, const wchar_t *, size_t);
size_t wcslen(const wchar_t *), wcsnlen(const wchar_t *, size_t), wcsxfrm(wchar_t *, const wchar_t *, size_t);
size_t wcsspn(const wchar_t *, const wchar_t *), wcscspn(const wchar_t *, const wchar_t *);
size_t wcsftime(wchar_t *, size_t, const wchar_t *, const struct tm *);
float wcstof(const wchar_t *, wchar_t **);
double wcstod(const wchar_t *, wchar_t **);
long double wcstold(const wchar_t *, wchar_t **);
long wcstol(const wchar_t *, wchar_t **, int);
long long wcstoll(const wchar_t *, wchar_t **, int);
unsigned long wcstoul(const wchar_t *, wchar_t **, int);
unsigned long long wcstoull(const wchar_t *, wchar_t **, int);
int wctob(wint_t), mbsinit(const mbstate_t *);
size_t mbrlen(const char *, size_t, mbstate_t *), mbrtowc(wchar_t *, const char *, size_t, mbstate_t *);
size_t wcrtomb(char *, wchar_t, mbstate_t *), mbsrtowcs(wchar_t *, const char **, size_t, mbstate_t *);
size_t wcsrtombs(char *, const wchar_t **, size_t, mbstate_t *);
#endif
