// Compound literals are lvalues, set afresh each time they are reached.
#include <stdio.h>

struct list { int v; struct list *next; };
struct list *fixed = &(struct list){ 1, &(struct list){ 2, 0 } };
int *primes = (int[]){ 2, 3, 5 };
int sum(struct list *l) { return l ? l->v + sum(l->next) : 0; }
int build(int n, struct list *l) { return n ? build(n - 1, &(struct list){ n, l }) : sum(l); }
int main(void) {
    for (int i = 0; i < 3; i++) { int *p = (int[3]){ i }; p[2] += 5; printf("%d %d\n", p[0], p[2]); }
    char *text = (char[]){ "cat" };
    *text = 'b';
    primes[0]++;
    printf("%s %d %d %d\n", text, build(4, fixed), *primes, ++(int){ 4 });
    printf("%zu %d %d\n", sizeof (int[]){ 1, 2, 3 }, (int[]){ 7, 8 }[1], (struct list){ .v = 6 }.v);
}
