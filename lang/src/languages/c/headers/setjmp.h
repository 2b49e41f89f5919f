#ifndef __SETJMP_H
#define __SETJMP_H
typedef struct __jmp_buf_tag { long __words[25]; } jmp_buf[1], sigjmp_buf[1];
int setjmp(jmp_buf), _setjmp(jmp_buf), sigsetjmp(sigjmp_buf, int);
void longjmp(jmp_buf, int), _longjmp(jmp_buf, int), siglongjmp(sigjmp_buf, int);
#define setjmp setjmp
#endif
