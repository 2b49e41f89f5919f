// Declarators read inside out, named or abstract.
#include <stdio.h>

int add(int a, int b) { return a + b; }
int (sub)(int a, int b) { return a - b; }
int (*table[2])(int, int) = { add, &sub };
int (*pick(int i))(int, int) { return table[i]; }
int (*(*all(void))[2])(int, int) { return &table; }
int grid[2][3] = { { 1, 2, 3 }, { 4, 5, 6 } };
int (*row(int i))[3] { return grid + i; }
size_t adjusted(int a[static 3], int m[const][3]) { return sizeof(a + 0) + sizeof *m; }
int main(void) {
    int (*(*chooser)(int))(int, int) = pick, ((x)) = 2, *const *volatile pp = 0;
    printf("%d %d %d\n", chooser(0)(1, x), (**chooser)(1)(1, x), (*all())[1](9, 4));
    printf("%d %zu %d\n", (*row(1))[2], adjusted(*grid, grid), !pp);
    printf("%zu %zu %zu %zu\n", sizeof(int *[3]), sizeof(int (*)[3]), sizeof(int (*[4])(void)), sizeof(char ([2])[5]));
}
