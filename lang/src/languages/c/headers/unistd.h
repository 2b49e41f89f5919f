#ifndef __UNISTD_H
#define __UNISTD_H
#include <sys/types.h>
#include <__offsets.h>
#include <__getopt.h>
#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4
#define _SC_CLK_TCK 2
#define _SC_OPEN_MAX 4
#define _SC_PAGESIZE 30
#define _SC_PAGE_SIZE 30
#define _SC_NPROCESSORS_CONF 83
#define _SC_NPROCESSORS_ONLN 84
typedef long intptr_t;
ssize_t read(int, void *, size_t), write(int, const void *, size_t), readlink(const char *, char *, size_t);
ssize_t pread(int, void *, size_t, off_t), pwrite(int, const void *, size_t, off_t);
off_t lseek(int, off_t, int);
int close(int), dup(int), dup2(int, int), isatty(int), fsync(int), fdatasync(int), ftruncate(int, off_t);
int access(const char *, int), unlink(const char *), rmdir(const char *), chdir(const char *);
int fchown(int, uid_t, gid_t), usleep(useconds_t), getpagesize(void);
char *getcwd(char *, size_t);
unsigned sleep(unsigned);
long sysconf(int);
pid_t getpid(void), getppid(void);
uid_t getuid(void), geteuid(void);
gid_t getgid(void), getegid(void);
void _exit(int);
#endif
