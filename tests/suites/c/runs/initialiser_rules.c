// The corners of 6.7.9: overriding, elided braces, unions, strings and whole structs.
#include <stdio.h>
#include <string.h>

struct inner { int a[2]; char name[4]; };
struct outer { int id; struct inner in[2]; union { char c; long l; struct { short x, y; }; }; int last; };

static void show(const struct outer *o) {
    printf("%d", o->id);
    for (int i = 0; i < 2; i++) printf(" {%d %d %.4s}", o->in[i].a[0], o->in[i].a[1], o->in[i].name);
    printf(" %lx %d\n", o->l, o->last);
}

#define BOTH(...) { static struct outer fixed = __VA_ARGS__; struct outer made = __VA_ARGS__; show(&fixed), show(&made); }

static void soil(void) {
    volatile char dirt[4096];
    for (int i = 0; i < 4096; i++) dirt[i] = 0x5a;
}

static void run(void) {
    BOTH({ 1, 2, 3, "abcd", 4, 5, 'x', 'y', 0, 0, .l = 6, 7 })
    BOTH({ .in[1].a[1] = 9, 'n', .l = 0, .in[0] = { 1 }, .in[0].name[1] = 'z' })
    BOTH({ .in[0].a = { 1, 2 }, .in[0].name = "abc", .in[0] = { .a[1] = 3 } })
    BOTH({ .l = -1, .x = 1, 2, 3 })
    BOTH({ .in = { [1] = { { 1 }, { "q" } }, [0].name = "long", [0].name = "s" }, .y = 4, .x = 5 })
    BOTH({ { 8 }, .last = { 9 }, })

    struct inner part = { { 1, 2 }, "abc" };
    struct outer whole = { 1, part, part, .l = 0 }, again = whole;
    show(&again);
    int sparse[] = { [5] = 1, 2, [1] = 3, 4 }, grid[][3] = { 1, 2, 3, 4, [2][1] = 5, 6, 7 };
    char words[][3] = { "ab", "cde", { 'f' } }, large[600] = "x";
    printf("%zu %d %zu %d %zu %d\n", sizeof sparse, sparse[2], sizeof grid, grid[3][0], sizeof words, large[599]);
    for (int i = 0; i < 2; i++) {
        int fresh[200] = { i }, *literal = (int[3]){ 0 };
        printf("%d %d ", fresh[199]++, literal[2]++);
    }
    putchar('\n');
}

int main(void) {
    soil();
    run();
    return 0;
}
