// Included twice; the guard keeps the definitions single.
#ifndef LOCAL_INCLUDE_H
#define LOCAL_INCLUDE_H
typedef struct { int w, h; } Box;
static inline int area(Box b) { return b.w * b.h; }
enum { HEADER_LINE = __LINE__ };
#endif
