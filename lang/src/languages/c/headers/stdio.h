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
int vprintf(const char *, char **), vfprintf(FILE *, const char *, char **);
int vsprintf(char *, const char *, char **), vsnprintf(char *, size_t, const char *, char **);
int scanf(const char *, ...), fscanf(FILE *, const char *, ...), sscanf(const char *, const char *, ...);
int putchar(int), putc(int, FILE *), fputc(int, FILE *), puts(const char *), fputs(const char *, FILE *);
int getchar(void), getc(FILE *), fgetc(FILE *), ungetc(int, FILE *);
char *fgets(char *, int, FILE *);
size_t fread(void *, size_t, size_t, FILE *), fwrite(const void *, size_t, size_t, FILE *);
int fflush(FILE *), feof(FILE *), ferror(FILE *), setvbuf(FILE *, char *, int, size_t);
void clearerr(FILE *), perror(const char *), setbuf(FILE *, char *);
#pragma agc yield
#include <__offsets.h>
#define FILENAME_MAX 4096
#define FOPEN_MAX 16
#define L_tmpnam 20
#define TMP_MAX 238328
#define P_tmpdir "/tmp"
typedef struct { long __offset; long __state; } fpos_t;
FILE *fopen(const char *, const char *), *freopen(const char *, const char *, FILE *), *fdopen(int, const char *);
FILE *tmpfile(void), *popen(const char *, const char *);
char *tmpnam(char *);
int fclose(FILE *), pclose(FILE *), fileno(FILE *), remove(const char *), rename(const char *, const char *);
int fseek(FILE *, long, int), fseeko(FILE *, long, int), fgetpos(FILE *, fpos_t *), fsetpos(FILE *, const fpos_t *);
long ftell(FILE *), ftello(FILE *);
long getline(char **, size_t *, FILE *), getdelim(char **, size_t *, int, FILE *);
void rewind(FILE *), setlinebuf(FILE *), flockfile(FILE *), funlockfile(FILE *);
int vscanf(const char *, char **), vfscanf(FILE *, const char *, char **), vsscanf(const char *, const char *, char **);
int dprintf(int, const char *, ...), vdprintf(int, const char *, char **);
int asprintf(char **, const char *, ...), vasprintf(char **, const char *, char **);
int getc_unlocked(FILE *), getchar_unlocked(void), putc_unlocked(int, FILE *), putchar_unlocked(int);
#endif
