// _Static_assert, __func__ and operands that are never evaluated.
#include <stdio.h>
#include <assert.h>

_Static_assert(-7 / 2 == -3 && (unsigned char)257 == 1 && (int)2.9 == 2, "folding");
static_assert(-1 > 0u && (1 || 1 / 0), "conversions " "and short circuits");
struct s { int a[0 ? 1 : 1 << 2]; _Static_assert(sizeof(long long) == 8, "member"); };
double ratio = 1 / 2 + 1 / 2.0;
const char *name(void) { return __func__; }
int main(void) {
    int n = 0;
    _Static_assert(sizeof n++ == 4, "unevaluated");
    size_t size = sizeof(n = 5) + sizeof ((struct s *)0)->a;
    assert(n == 0);
    printf("%s %s %zu %zu %g\n", name(), __func__, sizeof __func__, size, ratio);
}
