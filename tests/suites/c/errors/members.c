// Struct definitions and member access.
struct s { int m; };
struct s { int n; }; // error
struct t;
union t *wrong_kind; // error
struct twice { int m; char m; }; // error
struct hidden { int m; struct { int m; }; }; // error
struct self { int n; struct self inner; }; // error
struct method { int n; int f(void); }; // error
struct flex { int n; int items[]; int after; }; // error
void f(struct s v, struct s *p, int n) {
    v.absent = 1; // error
    p.m = 1; // error
    v->m = 1; // error
    n.m = 1; // error
}
