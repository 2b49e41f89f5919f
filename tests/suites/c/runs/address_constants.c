// Static pointers initialised with an address plus an offset.
#include <stdio.h>

int a[5] = { 10, 11, 12, 13, 14 }, m[2][3] = { 1, 2, 3, 4, 5, 6 };
struct s { char c; int v[3]; } s[2] = { [1] = { 'q', { 7, 8, 9 } } };
int *p[] = { a, a + 2, 1 + a, &a[4] - 1, &*a, m[1], &m[1][2], *(m + 1) + 1, s[1].v + 1, &(s + 1)->v[2], 1 ? a + 4 : a, (int *)((char *)a + 4) };
const char *tail = "hello" + 2, *letter = &"world"[4];
extern struct ring second;
struct ring { struct ring *next; int v; } first = { &second, 1 }, second = { &first, 2 };
void *self = &self, *null = (void *)(1 - 1);
int main(void) {
    static int local = 5, *to_local = &local, **far = &p[1];
    for (size_t i = 0; i < sizeof p / sizeof *p; i++) printf("%d ", *p[i]);
    printf("%s %s %d %d %d %d %d\n", tail, letter, first.next->next->v, self == &self, !null, *to_local, **far);
}
