#ifndef __OFFSETS_H
#define __OFFSETS_H
typedef long ssize_t, off_t;
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#endif
