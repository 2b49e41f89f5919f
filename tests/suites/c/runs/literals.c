// Escapes, concatenation and the types of constants.
#include <stdio.h>

int main(void) {
    const char s[] = "\a\b\f\n\r\t\v\\\'\"\?\0\18\1011\x4" "1" "\377";
    for (size_t i = 0; i < sizeof s; i++) printf("%d ", s[i]);
    printf("\n%s %zu %d %d %d %zu\n", "/* a */" /* b */ "// c", sizeof "a\0b", '\xff', '"', "abc"[1], sizeof 'a');
    printf("%zu %zu %zu %zu\n", sizeof 2147483647, sizeof 2147483648, sizeof 0xffffffff, sizeof 1uLL);
    printf("%d %d %d %g %g %g %g\n", -0x80000000 > 0, -2147483648 > 0, 0777, .5, 5., 1E+2, 0x.8p-1);
}
