// The extensions of gcc that ordinary code uses.
#include <limits.h>
#include <stddef.h>
#include <stdio.h>

#define MAX(a, b) ({ typeof(a) _a = (a); __typeof__(b) _b = (b); _a > _b ? _a : _b; })
#define LEVEL 1
#pragma push_macro("LEVEL")
#undef LEVEL
#define LEVEL 2
enum { INNER = LEVEL };
#pragma pop_macro("LEVEL")
#if __has_include(<stdio.h>) && !__has_include("absent.h")
#define FOUND 1
#endif
#define LOG(format, rest...) printf(format "\n", ##rest)

#pragma pack(push, 2)
struct two { char a; long b; char c; };
#pragma pack(1)
struct one { char a; int b; };
#pragma pack(pop)
struct natural { char a; int b __attribute__((packed)); short c __attribute__((aligned(8))); };
typedef struct __attribute__((aligned(32))) { char a; } line;
struct empty {};
struct tail { int count; char rest[0]; };
enum __attribute__((packed)) small { TINY = 200 };

static const char classes[128] = { ['a' ... 'z'] = 1, ['0' ... '9'] = 2, ['q'] = 3 };

static int classify(int c) {
    switch (c) {
    case 'a' ... 'z': return 1;
    case 1000 ... 2000000: return 2;
    case -5 ... -1: __attribute__((fallthrough));
    default: return 0;
    }
}

static int interpret(const unsigned char *code) {
    static void *const handlers[] = { &&halt, &&add, &&twice };
    int value = 0;
    goto *handlers[*code++];
add:
    value += *code++;
    goto *handlers[*code++];
twice:
    value *= 2;
    goto *handlers[*code++];
halt:
    return value;
}

static int search(void) {
    for (int i = 0;; i++) {
        int square = 1 + ({ if (i % 2) continue; if (i > 5) return i; i * i; });
        printf("%d ", square);
    }
}

static __inline__ __attribute__((always_inline, unused)) int counted(int *calls) { return ++*calls; }

int main(void) {
    int i = 3, calls = 0;
    printf("%d %g ", MAX(i++, 2), MAX(1, 2.5));
    LOG("%d %d %d %d", i, INNER, LEVEL, FOUND);
    LOG("no arguments");
    LOG("%zu %zu %zu %zu %zu", sizeof(struct two), sizeof(struct one), sizeof(struct natural), offsetof(struct natural, c), sizeof(line[2]));
    LOG("%zu %zu %zu %zu %d", sizeof(struct empty), sizeof(struct tail), sizeof(enum small), sizeof(void), 0b101);
    LOG("%d%d%d%d %d%d%d", classes['b'], classes['5'], classes['q'], classes['A'], classify('k'), classify(1999999), classify(-2));
    LOG("%d", interpret((unsigned char[]){ 1, 4, 2, 1, 3, 2, 0 }));
    LOG("%d", search());
    int kept = counted(&calls) ?: 9;
    LOG("%d %d %s", kept, calls, (char *)0 ?: "fallback");
    int filled[6] = { [1 ... 4] = counted(&calls) };
    LOG("%d %d %d %d", filled[0], filled[1], filled[4], calls);
    void *cursor = filled;
    LOG("%d", *(int *)(cursor + sizeof(int)));

    int sum;
    unsigned char byte;
    LOG("%d %d %d %d %x", __builtin_popcount(0xf0f0), __builtin_clz(1), __builtin_ctzll(1ull << 40), __builtin_ffs(8), __builtin_bswap32(0x11223344));
    LOG("%d %d %d", __builtin_add_overflow(INT_MAX, 1, &sum), __builtin_mul_overflow(16, 15, &byte), __builtin_sub_overflow(1, 2, &byte));
    LOG("%d %d %d", __builtin_types_compatible_p(int, const int), __builtin_constant_p(3 * 4), (int)__builtin_expect(i, 0));
    LOG("%s %zu %s", __builtin_choose_expr(0, 1, "second"), __builtin_strlen("four"), __FUNCTION__);
    char *room = __builtin_alloca(i);
    __builtin_memcpy(room, "abc", 4);
    if (!room) __builtin_unreachable();
    return puts(room) < 0;
}
