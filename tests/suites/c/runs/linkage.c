// Repeated declarations name one object and build a composite type.
#include <stdio.h>

int tentative; int tentative; int tentative = 3; extern int tentative;
static int hidden; extern int hidden;
extern int sized[]; int sized[4];
int single[];
extern int never_used;
static int helper(void);
int helper(void) { static int n = 10; return n++; }
int counter(void) { static int n; return ++n; }
int main(void) {
    int tentative = 9;
    { extern int tentative, late; int counter(void); counter(); printf("%d %d\n", tentative, late); }
    helper(); single[0] = 2;
    printf("%d %d %zu %d %d %d\n", tentative, hidden, sizeof sized, helper(), counter(), single[0]);
}
int late = 8;
