#ifndef __STDIO_H
#define __STDIO_H
#include <__size.h>
typedef struct __FILE FILE;
#define stdin ((FILE *)1)
#define stdout ((FILE *)2)
#define stderr ((FILE *)3)
#define EOF (-1)
#define BUFSIZ 8192
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2
int printf(const char *, ...), fprintf(FILE *, const char *, ...);
int sprintf(char *, const char *, ...), snprintf(char *, size_t, const char *, ...);
int vprintf(const char *, char *), vfprintf(FILE *, const char *, char *);
int vsprintf(char *, const char *, char *), vsnprintf(char *, size_t, const char *, char *);
int scanf(const char *, ...), fscanf(FILE *, const char *, ...), sscanf(const char *, const char *, ...);
int putchar(int), putc(int, FILE *), fputc(int, FILE *), puts(const char *), fputs(const char *, FILE *);
int getchar(void), getc(FILE *), fgetc(FILE *), ungetc(int, FILE *);
char *fgets(char *, int, FILE *);
size_t fread(void *, size_t, size_t, FILE *), fwrite(const void *, size_t, size_t, FILE *);
int fflush(FILE *), feof(FILE *), ferror(FILE *), setvbuf(FILE *, char *, int, size_t);
void clearerr(FILE *), perror(const char *), setbuf(FILE *, char *);
#endif
