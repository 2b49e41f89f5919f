// Rescanning, self-reference, stringising and pasting.
#include <stdio.h>

#define STR(x) #x
#define XSTR(x) STR(x)
#define CAT(a, b) a##b
#define XCAT(a, b) CAT(a, b)
#define N 4
#define TWICE(f, x) f(f(x))
#define INC(x) (x + 1)
#define ALIAS INC
#define SPACED (N)
#define NOTHING()
#define NEG -1
#define FRUIT(X) X(fig) X(plum)
#define NAME(n) #n,
int self = 1, ping = 2, pong = 3;
#define self (self + 10)
#define ping (pong * 2)
#define pong (ping + 1)
int (INC)(int x) { return x + 100; }
int main(void) {
    int CAT(v, N) = 1, XCAT(v, N) = 2;
    const char *fruit[] = { FRUIT(NAME) };
    vN CAT(<<, =) 3;
    printf("%d %d %d %d %d\n", vN, v4, self, ping, pong);
    printf("%d %d %d %d %d NOTHING()\n", TWICE(INC, 1), ALIAS(5), (INC)(5), -NEG, SPACED NOTHING());
    printf("%d %d %g %s\n", CAT(, 7), CAT(0x, 1f), CAT(1e, 2), fruit[1]);
    puts(STR(N) XSTR(N) STR() STR(  a  +/**/b
        "q\n" '\\' (1,2) ));
    printf("%d\n", INC(self));
}
