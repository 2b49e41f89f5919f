// Case labels inside other statements, Duff's device among them.
#include <stdio.h>

void copy(char *to, const char *from, int count) {
    int rounds = (count + 3) / 4;
    switch (count % 4) {
    case 0: do { *to++ = *from++;
    case 3:      *to++ = *from++;
    case 2:      *to++ = *from++;
    case 1:      *to++ = *from++; } while (--rounds);
    }
}
int main(void) {
    for (int n = 1; n < 10; n++) { char text[10] = ""; copy(text, "abcdefghi", n); puts(text); }
    for (int i = 0; i < 5; i++) {
        switch (i) {
            int skipped;
        case 0: continue;
        case 1: switch (i) { case 1: putchar('a'); break; default: putchar('b'); }
        case 2: skipped = 'c'; putchar(skipped); if (0) { case 3: putchar('d'); } else break;
        default: while (1) break; putchar('e');
        }
        switch (i) ;
        switch (i) case 4: putchar('f');
        puts(".");
    }
}
