// Layout, signedness, promotion and updates of bit-fields.
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

struct mixed { char tag; int low : 3; unsigned mid : 11; int : 0; short high : 9; bool flag : 1; long wide : 40; char end; };
struct straddle { unsigned a : 30, b : 4; unsigned char c : 5, d : 5; unsigned long long e : 60; };
struct __attribute__((packed)) tight { unsigned char a : 3; unsigned b : 30; long long c : 63; signed char d : 2; };
struct unnamed { char a; long : 7; char b; int : 20; };
union overlay { unsigned all : 20; int low : 4; unsigned char byte; };
enum colour { RED, GREEN, BLUE };
struct painted { enum colour colour : 2; const unsigned fixed : 5; };

static struct mixed initialised = { 'x', -3, 2047, -200, 2, -549755813888, 'y' };
static struct tight packed = { .c = -5, .a = 9, .d = 3, .b = 0x2aaaaaaa };

static void dump(const void *object, size_t size) {
    for (size_t i = 0; i < size; i++) printf("%02x", ((const unsigned char *)object)[i]);
    putchar('\n');
}

static struct straddle made(unsigned seed) { return (struct straddle){ seed, seed, seed, seed + 1, seed * 1000000007ull }; }

int main(void) {
    printf("%zu %zu %zu %zu %zu\n", sizeof(struct mixed), sizeof(struct straddle), sizeof(struct tight), sizeof(struct unnamed), sizeof(union overlay));
    printf("%zu %zu %zu %zu\n", _Alignof(struct mixed), _Alignof(struct tight), _Alignof(struct unnamed), offsetof(struct mixed, end));
    dump(&initialised, sizeof initialised);
    dump(&packed, sizeof packed);
    printf("%d %u %d %d %ld\n", initialised.low, initialised.mid, initialised.high, initialised.flag, (long)initialised.wide);
    printf("%d %x %lld %d\n", packed.a, packed.b, (long long)packed.c, packed.d);

    struct mixed m;
    memset(&m, 0, sizeof m);
    printf("%d ", m.low = 5);
    printf("%d ", m.mid -= 1);
    printf("%d ", m.mid++);
    printf("%d ", --m.mid);
    printf("%d ", m.flag = 8);
    printf("%d ", m.flag--);
    printf("%d ", m.flag--);
    printf("%d\n", m.high += 300.7);
    dump(&m, sizeof m);
    // A field narrower than an int is promoted to a signed one.
    printf("%d %d %zu\n", m.mid - 3000 < 0, -m.mid, sizeof(m.low + 0));

    struct tight row[3] = { 0 }, *at = row;
    at++->c = -1;
    at->b |= 0xffffffff;
    (++at)->d = -2;
    dump(row, sizeof row);

    union overlay overlay = { 0xabcde };
    printf("%x %d %x\n", overlay.all, overlay.low, overlay.byte);
    printf("%u %u %d\n", made(77).b, made(77).d, made(5).e == 5000000035);
    struct painted painted = { BLUE, 33 };
    switch (painted.colour) {
    case BLUE: printf("blue %d\n", painted.fixed); break;
    default: puts("other");
    }
    return 0;
}
