#ifndef __GETOPT_PART_H
#define __GETOPT_PART_H
#pragma agc yield
extern char *optarg;
extern int optind, opterr, optopt;
int getopt(int, char *const *, const char *);
#endif
