// Jump tables and search trees, probed on and beside every edge.
#include <stdio.h>
#include <limits.h>

#define CASE(v, r) case v: return r;
int dense(int v) { switch (v) { CASE(-2, 1) CASE(-1, 2) CASE(0, 3) default: return 0; CASE(2, 4) CASE(3, 5) CASE(4, 6) } }
int sparse(int v) { switch (v) { CASE(INT_MAX, 1) CASE(-1000, 2) CASE(3, 3) CASE(INT_MIN, 4) CASE(1000, 5) } return 0; }
int wide(long v) { switch (v) { CASE(0, 1) CASE(1, 2) CASE(2, 3) CASE(3, 4) CASE(4, 5) } return 0; }
int far(long v) { switch (v) { CASE(LONG_MIN, 1) CASE(LONG_MAX, 2) CASE(1L << 32, 3) CASE(0, 4) CASE(-1, 5) } return 0; }
int top(unsigned v) { switch (v) { CASE(-1, 1) CASE(-2, 2) CASE(-3, 3) CASE(-4, 4) CASE(-5, 5) } return 0; }
int huge(unsigned long v) { switch (v) { CASE(-1, 1) CASE(1ul << 63, 2) CASE(1, 3) CASE(1000, 4) } return 0; }
int byte(char v) { switch (v) { CASE(255, 1) CASE(-1, 2) CASE(1, 3) } return 0; }
int main(void) {
    long probes[] = { LONG_MIN, INT_MIN, -1000, -3, -2, -1, 0, 1, 3, 4, 5, 255, 1000, INT_MAX, 1L << 32, (1L << 32) + 2, LONG_MAX };
    for (size_t i = 0; i < sizeof probes / sizeof *probes; i++) {
        long v = probes[i];
        printf("%ld: %d %d %d %d %d %d %d\n", v, dense(v), sparse(v), wide(v), far(v), top(v), huge(v), byte(v));
    }
}
