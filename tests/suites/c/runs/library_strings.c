// string.h and ctype.h.
#include <stdio.h>
#include <string.h>
#include <ctype.h>

int main(void) {
    char b[32], pad[6] = "xxxxx";
    strncat(strcat(strcpy(b, "one,"), "two,,"), "threefold", 5);
    printf("%zu %s %s %s %d\n", strlen(b), strchr(b, ','), strrchr(b, ','), strstr(b, "wo"), *strchr(b, 0));
    printf("%d %d %d %d\n", strcmp("a", "\xe9") < 0, strncmp("abc", "abd", 2), memcmp("a\0b", "a\0a", 3) > 0, !memchr(b, 'z', 5));
    printf("%zu %zu %d\n", strspn(b, "neo"), strcspn(b, "w"), strncpy(pad, "a", 4)[3]);
    memmove(b + 1, b, 6); memset(b, '#', 1);
    for (char *t = strtok(b, ","); t; t = strtok(NULL, ",")) puts(t);
    int (*classes[])(int) = { isalpha, isdigit, isalnum, isspace, isupper, islower, ispunct, isxdigit, isprint, iscntrl };
    for (int k = 0; k < 10; k++) { int n = 0; for (int c = EOF; c < 256; c++) n += !!classes[k](c); printf("%d ", n); }
    printf("%c%c%c\n", toupper('a'), tolower('Z'), toupper('1'));
}
