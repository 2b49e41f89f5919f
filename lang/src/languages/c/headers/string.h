#ifndef __STRING_H
#define __STRING_H
#include <strings.h>
void *memcpy(void *, const void *, size_t), *memmove(void *, const void *, size_t);
void *memset(void *, int, size_t), *memchr(const void *, int, size_t);
int memcmp(const void *, const void *, size_t), strcmp(const char *, const char *);
int strncmp(const char *, const char *, size_t), strcoll(const char *, const char *);
size_t strlen(const char *), strnlen(const char *, size_t);
size_t strspn(const char *, const char *), strcspn(const char *, const char *);
char *strcpy(char *, const char *), *strncpy(char *, const char *, size_t), *stpcpy(char *, const char *);
char *strcat(char *, const char *), *strncat(char *, const char *, size_t);
char *strdup(const char *), *strndup(const char *, size_t), *strerror(int);
char *strchr(const char *, int), *strrchr(const char *, int);
char *strpbrk(const char *, const char *), *strstr(const char *, const char *);
char *strtok(char *, const char *), *strtok_r(char *, const char *, char **);
#pragma agc yield
size_t strxfrm(char *, const char *, size_t);
char *stpncpy(char *, const char *, size_t), *strsep(char **, const char *), *strsignal(int);
char *strcasestr(const char *, const char *), *strchrnul(const char *, int);
void *memccpy(void *, const void *, int, size_t), *mempcpy(void *, const void *, size_t);
void *memrchr(const void *, int, size_t), *memmem(const void *, size_t, const void *, size_t);
void explicit_bzero(void *, size_t);
int strerror_r(int, char *, size_t);
#endif
