// Conditionals compute in the widest integer types and skip dead groups.
#include <stdio.h>
#include <limits.h>

#define A 2
#define A 2
#pragma unheard_of
#
int main(void) {
#if defined A && defined(A) && !defined B && UNKNOWN == 0
    puts("defined");
#endif
#if -1 < 0u
    puts("signed");
#elif (1 << 40) > INT_MAX && 'a' == 97 && (A ? 1 : 1 / 0) && (1 || 1 / 0)
    puts("wide");
#elif 1 / 0
#else
#error unreachable
#endif
#if 0
#nonsense
#  if 1
#    include "absent.h"
#  else
    not C @ all
#  endif
#endif
#undef A
  # /* gap */ ifndef A
    pu\
ts("spl\
iced"); // so is this \
    puts("comment");
#endif
    printf("%d %ld %d\n", __STDC__, __STDC_VERSION__, __LINE__);
}
