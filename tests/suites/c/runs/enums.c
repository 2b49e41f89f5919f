// Enumerators are int constants with ordinary block scope.
#include <stdio.h>
#include <limits.h>

enum colour { RED, GREEN = 5, BLUE, DARK = -3, DARKER, MIX = GREEN * BLUE, };
typedef enum { LOW = INT_MIN, HIGH = INT_MAX } Range;
struct holder { enum { INNER = 'a', OUTER } kind; };
const char *names[BLUE + 1] = { [RED] = "red", [BLUE] = "blue" };
enum colour after(enum colour c) { return c + 1; }
int main(void) {
    enum colour c = DARK;
    Range r = LOW;
    printf("%d %d %d %d %zu %zu\n", DARKER, MIX, OUTER, c < 0, sizeof c, sizeof RED);
    { enum colour { RED = RED + 9, GREEN } d = GREEN; printf("%d %d\n", RED, d); }
    for (c = RED; c <= BLUE; c++)
        switch (c) { case RED: case BLUE: puts(names[c]); default: break; }
    printf("%d %d\n", after(GREEN), r);
}
