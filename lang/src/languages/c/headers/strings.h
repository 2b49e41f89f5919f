#ifndef __STRINGS_H
#define __STRINGS_H
#include <__size.h>
int strcasecmp(const char *, const char *), strncasecmp(const char *, const char *, size_t);
#pragma agc yield
void bzero(void *, size_t), bcopy(const void *, void *, size_t);
int bcmp(const void *, const void *, size_t), ffs(int);
char *index(const char *, int), *rindex(const char *, int);
#endif
