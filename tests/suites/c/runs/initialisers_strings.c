// Strings fill character arrays, with or without the terminator.
#include <stdio.h>

char exact[3] = "abc", padded[6] = "ab", braced[] = { "xyz" };
unsigned char high[] = "\xff\200";
struct entry { char name[4]; const char *text; } entries[] = { "one", "first", "four", "second", [2].name = "x" };
int main(void) {
    char rows[][4] = { "a", { "bc" }, 'd', 'e' }, patched[2][5] = { "abcd", [0][1] = 'X' };
    char *pointers[] = { "a", "bc" };
    printf("%.3s %d %zu %d %d\n", exact, padded[5], sizeof braced, high[0], high[1]);
    printf("%.4s %s %d %zu\n", entries[1].name, entries[1].text, !entries[2].text, sizeof entries);
    printf("%s %s %zu %s %zu\n", rows[1], rows[2], sizeof rows, patched[0], sizeof pointers);
}
