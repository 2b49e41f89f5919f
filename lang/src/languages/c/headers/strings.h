#ifndef __STRINGS_H
#define __STRINGS_H
#include <__size.h>
int strcasecmp(const char *, const char *), strncasecmp(const char *, const char *, size_t);
#endif
