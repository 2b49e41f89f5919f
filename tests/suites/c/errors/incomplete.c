// Uses that need a complete type.
struct opaque;
struct opaque several[2]; // error
extern int open[];
void f(struct opaque *p, void *v) {
    struct opaque local; // error
    void nothing; // error
    int unsized[]; // error
    int a = sizeof *p; // error
    int b = sizeof open; // error
    int c = sizeof f; // error
    p++; // error
    v = v + 1; // error
    p->m = 1; // error
}
