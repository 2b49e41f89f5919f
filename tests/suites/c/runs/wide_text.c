// Wide and Unicode literals, identifiers beyond ASCII, and conversions between encodings.
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uchar.h>
#include <wchar.h>
#include <wctype.h>

static const wchar_t greeting[] = L"grüß " "dich \x263a";
static const char16_t pair[] = u"a😀";
static char32_t whole[4] = U"\U0001F600z";

int main(void) {
    int größe = 3, \u03c0 = 4;
    printf("%d %d\n", gr\u00f6\u00dfe, π + größe);
    printf("%zu %zu %zu %zu\n", sizeof greeting, sizeof pair, sizeof whole, sizeof u8"é");
    printf("%x %x %x %x %x %x\n", pair[1], pair[2], whole[0], L'é', u'€', U'\xffffffff');
    printf("%zu %d %d\n", wcslen(greeting), wcscmp(L"a", L"b") < 0, (int)(wcschr(greeting, L'd') - greeting));

    char bytes[32];
    printf("%d %s\n", (int)wcstombs(bytes, greeting, sizeof bytes), setlocale(LC_ALL, NULL));
    printf("%s %d\n", setlocale(LC_ALL, "C.UTF-8"), setlocale(LC_ALL, "no such") == NULL);
    size_t length = wcstombs(bytes, greeting, sizeof bytes);
    printf("%zu %s|%8ls|%.3ls|%lc\n", length, bytes, L"é", L"éé", (wint_t)0x20ac);

    mbstate_t state = { 0 };
    wchar_t decoded;
    printf("%d ", (int)mbrtowc(&decoded, "\xe2\x82", 2, &state));
    printf("%d ", (int)mbrtowc(&decoded, "\xac", 1, &state));
    printf("%x %d\n", decoded, mblen("\xff", 1));
    char16_t half;
    printf("%d ", (int)mbrtoc16(&half, "😀", 4, &state));
    printf("%d ", (int)mbrtoc16(&half, "", 0, &state));
    printf("%x\n", half);

    wchar_t buffer[32], *end;
    int written = swprintf(buffer, 32, L"%d %ls %s", 12, L"é", "ü"), number;
    printf("%d %ls %ld\n", written, buffer, wcstol(buffer, &end, 8));
    printf("%d ", swscanf(L"42 né", L"%d %ls", &number, buffer));
    printf("%d %ls %d %x\n", number, buffer, iswalpha(L'é') != 0, towupper(L'é'));
    return 0;
}
