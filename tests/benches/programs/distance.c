// Strings: the edit distances between formatted lines.
#include <stdio.h>
#include <string.h>

#define WIDTH 80

static int distance(const char *s, const char *t) {
    int row[WIDTH], m = strlen(s), n = strlen(t);
    for (int j = 0; j <= n; j++) row[j] = j;
    for (int i = 1; i <= m; i++) {
        char letter = s[i - 1];
        int diagonal = row[0];
        row[0] = i;
        for (int j = 1; j <= n; j++) {
            int above = row[j], best = diagonal;
            if (letter != t[j - 1]) {
                if (above < best) best = above;
                if (row[j - 1] < best) best = row[j - 1];
                best++;
            }
            row[j] = best;
            diagonal = above;
        }
    }
    return row[n];
}

int main(void) {
    char s[WIDTH], t[WIDTH];
    int total = 0;
    for (int i = 0; i < 5000; i++) {
        sprintf(s, "the quick brown fox %d jumps over the lazy dog", i * 7919);
        sprintf(t, "%x quick brown dogs jump over %d lazy foxes", i * 31, i);
        total += distance(s, t);
    }
    printf("%d\n", total);
    return 0;
}
