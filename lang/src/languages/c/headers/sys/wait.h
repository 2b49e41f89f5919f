#ifndef __SYS_WAIT_H
#define __SYS_WAIT_H
/* For the result of `system`. There are no processes to wait for. */
#include <sys/types.h>
#define WEXITSTATUS(status) ((status) >> 8 & 0xff)
#define WTERMSIG(status) ((status) & 0x7f)
#define WIFEXITED(status) (WTERMSIG(status) == 0)
#define WIFSIGNALED(status) (WTERMSIG(status) != 0 && WTERMSIG(status) != 0x7f)
#endif
