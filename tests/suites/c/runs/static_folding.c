// What gcc folds in the initialiser of a static object, and constants that are rounded once.
#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

struct point { int x, y; };
static const int width = 6, height = width * 2;
static const struct point origin = { 3, 4 };
static const double table[] = { 0.5, 1.5 };
static int cells[10];

static int area = width * height;
static struct point copy = origin, literal = (struct point){ 5, 6 };
static int member = origin.y;
static double element = table[1];
static char letter = "hello"[1];
static size_t length = strlen("four");
static double root = sqrt(16.0), endless = -INFINITY;
static ptrdiff_t distance = &cells[7] - &cells[2];
static int is_set = !!&cells, is_same = cells == &cells[0];
static uintptr_t address = (uintptr_t)&cells[1] + 4;
static size_t offset = (size_t)&((struct point *)0)->y;
static int *chosen = width > 5 ? &cells[3] : 0;
static struct { int count; short rest[]; } flexible = { 3, { 7, 8, 9 } };
static const int *const list = (const int[]){ 1, 2, 3 };

int main(void) {
    const int local = 5;
    static int from_local = local + 1;
    printf("%d %d %d %d %g %c %zu %g %g\n", area, copy.x, literal.y, member, element, letter, length, root, endless);
    printf("%td %d %d %d %zu %td\n", distance, is_set, is_same, address == (uintptr_t)&cells[2], offset, chosen - cells);
    printf("%d %d %d\n", flexible.rest[2], list[2], from_local);

    // Through a double, each of these would round twice.
    printf("%a %a\n", 1.00000005960464477539062500000001f, 0x1.0000010000000001p0f);
    volatile long long large = 0x4000004000000001;
    printf("%a %a %a\n", (float)large, (float)0x4000004000000001, (float)0x8000008000000001u);

    union { uint32_t bits; float value; } signalling = { 0x7f800001 }, target;
    float held = signalling.value, *through = &target.value;
    *through = held;
    printf("%x\n", target.bits);
    return 0;
}
