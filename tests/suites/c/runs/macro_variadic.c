// Variadic macros forward, count and stringise their arguments.
#include <stdio.h>

#define LOG(format, ...) printf("%d: " format "\n", __LINE__, __VA_ARGS__)
#define SHOW(...) puts(#__VA_ARGS__)
#define FOURTH(a, b, c, d, ...) d
#define COUNT(...) FOURTH(__VA_ARGS__, 3, 2, 1, 0)
#define JOIN(a, b) JOIN_(a, b)
#define JOIN_(a, b) a##b
#define SUM1(a) a
#define SUM2(a, b) a + b
#define SUM(...) (JOIN(SUM, COUNT(__VA_ARGS__))(__VA_ARGS__))
#define APPLY(f, arguments) f arguments
int main(void) {
    LOG("%d %d %d", COUNT(x), COUNT((x, y), z), COUNT(, , ));
    LOG("%d %d %d", SUM(1), SUM(1, 2), APPLY(SUM2, (3, 4)));
    SHOW(a, b,c , "d,e");
    SHOW();
}
