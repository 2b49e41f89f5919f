// Pointers into arrays of higher rank scale by the whole row.
#include <stdio.h>

int main(void) {
    short cube[2][3][4];
    for (int i = 0; i < 24; i++) cube[i / 12][i / 4 % 3][i % 4] = i;
    short (*plane)[3][4] = cube, (*row)[4] = cube[1] + 2, *cell = &cube[1][1][3];
    int back = -2; unsigned char step = 1;
    printf("%d %d %d %d\n", ***(plane + 1), row[back][1], cell[back], 1[cube][2][step]);
    printf("%td %td %td\n", row - cube[1], cube[1] - row, (char *)(&cube + 1) - (char *)cube);
    printf("%zu %zu %zu %zu\n", sizeof *&cube, sizeof *cube, sizeof **cube, sizeof(0, cube));
    printf("%d %d\n", (*row--)[3], (*++plane)[1][0]);
    printf("%d %d\n", row > cube[1], *row + 3 == cell);
}
