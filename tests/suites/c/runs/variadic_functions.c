// Default promotions, structs and va_list handed on.
#include <stdarg.h>
#include <stdio.h>

struct small { char a, b, c; };
struct big { long a; double b; int c[5]; };
void show(const char *kinds, ...) {
    va_list ap;
    va_start(ap, kinds);
    for (; *kinds; kinds++) switch (*kinds) {
        case 'i': printf("%d ", va_arg(ap, int)); break;
        case 'l': printf("%ld ", va_arg(ap, long)); break;
        case 'd': printf("%.9g ", va_arg(ap, double)); break;
        case 'p': printf("%s ", va_arg(ap, char *)); break;
        case 's': printf("%d ", va_arg(ap, struct small).c); break;
        case 'b': { struct big b = va_arg(ap, struct big); printf("%g/%d ", b.b, b.c[4]); }
    }
    va_end(ap);
    puts("");
}
int take(va_list *ap) { return va_arg(*ap, int); }
void twice(double first, const char *format, ...) {
    va_list a, b;
    char text[8];
    va_start(a, format);
    int skipped = take(&a);
    va_copy(b, a);
    vprintf(format, a);
    int n = vsnprintf(text, sizeof text, format, b);
    va_end(a);
    va_end(b);
    printf("%g %d %d %s\n", first, skipped, n, text);
}
int main(void) {
    show("");
    show("iidlp", (char)-1, (unsigned short)65535, 0.1f, 1L << 40, "text");
    show("sibd", (struct small){ 1, 2, 3 }, 4, (struct big){ 1, 2.5, { [4] = 9 } }, 7.0);
    show("dddddddddi", 1., 2., 3., 4., 5., 6., 7., 8., 9., 10);
    twice(1, "%s %.2f\n", 77, "value", 2.5);
}
