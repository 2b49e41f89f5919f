// Each initialiser is tried in static and in automatic storage.
#include <stdio.h>
#include <string.h>

struct p { int x, y; };
struct s { int a; struct p p[2]; int z; };
struct u { union { int i; struct p p; }; int z; };
void dump(const void *object, size_t size) {
    for (size_t at = 0; at < size; at += sizeof(int)) {
        int v;
        memcpy(&v, (const char *)object + at, sizeof v);
        printf("%d ", v);
    }
    puts("");
}
#define BOTH(...) { static __VA_ARGS__; dump(&v, sizeof v); } { __VA_ARGS__; dump(&v, sizeof v); }
int main(void) {
    BOTH(int v = { 3 })
    BOTH(int v[] = { 1, [4] = 5, 6, [1] = 2, })
    BOTH(int v[][3] = { 1, 2, 3, { 4 }, 5 })
    BOTH(int v[2][2][2] = { [0][1][1] = 1, 2, 3, { 4 } })
    BOTH(struct s v = { 1, 2, 3, 4, 5, 6 })
    BOTH(struct s v = { .p[0].y = 1, 2, 3, 4, .a = 5 })
    BOTH(struct s v = { 1, { { 2, 3 }, { 4, 5 } }, .p[1].x = 9 })
    BOTH(struct s v = { 1, 2, 3, 4, 5, 6, .p[0] = { .y = 8 } })
    BOTH(struct s v[] = { [1].p = 1, 2, 3, 4, 5, 6 })
    BOTH(struct p v[] = { { .y = 1 }, 2, 3, [0].x = 4 })
    BOTH(struct u v = { .i = 1, .p = { 2, 3 }, 4 })
    BOTH(struct u v = { .p.y = 2, 3 })
}
