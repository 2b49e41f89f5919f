#ifndef __STDALIGN_H
#define __STDALIGN_H
#define alignof _Alignof
#define __alignof_is_defined 1
#define alignas _Alignas
#define __alignas_is_defined 1
#endif
