#ifndef __LIBGEN_H
#define __LIBGEN_H
char *basename(char *), *dirname(char *);
#endif
