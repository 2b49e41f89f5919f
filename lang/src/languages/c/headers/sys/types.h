#ifndef __SYS_TYPES_H
#define __SYS_TYPES_H
#include <__size.h>
#pragma agc yield
typedef long ssize_t, off_t, time_t, clock_t, blksize_t, blkcnt_t, suseconds_t;
typedef unsigned long dev_t, ino_t, nlink_t, ulong, u_long, u_int64_t;
typedef unsigned mode_t, uid_t, gid_t, useconds_t, uint, u_int, u_int32_t;
typedef unsigned short ushort, u_short, u_int16_t;
typedef unsigned char u_char, u_int8_t;
typedef signed char int8_t;
typedef short int16_t;
typedef int pid_t, int32_t;
typedef long int64_t;
#endif
