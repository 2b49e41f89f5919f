// What gcc takes by default, though ISO C does not.
#include <errno.h>
#include <math.h>
#include <stdio.h>

enum flags { LOW = 1, HIGH = 1u << 31 };
enum wide { FAR = 1L << 40, BEYOND };
int elsewhere(void);
static inline int unused(void) { return elsewhere(); };
static void nothing(void) { return (void)0; }
static int three(void) { return 3; }

int main(int argc, char **argv, char **variables) {
    void *code = three;
    int (*function)(void) = code, excess[2] = { 1, 2 }, none[3] = {};
    unsigned char *bytes = "\e[0m";
    printf("%x %zu %d %d %d\n", HIGH, sizeof(enum wide), function(), excess[1] + none[2], bytes[0]);
    switch (argc) {
    case 1:
        int declared = 171;
        printf("%x\n", declared);
    default:
    }
    argc ? nothing() : puts("never");
    volatile double endless = INFINITY, zero = 0;
    errno = 0;
    zero = fma(endless, zero, zero);
    printf("%d %d\n", errno, variables != NULL);
    return 0;
}
