// Conflicts within one scope.
int a;
long a; // error
int b = 1;
int b = 2; // error
typedef int T;
typedef long T; // error
enum { E };
int E; // error
int f(int);
int f(double); // error
int g(void) { return 0; }
int g(void) { return 1; } // error
int h(int x, int x); // error
int sized[2];
int sized[3]; // error
void k(int p) {
    int p; // error
    int q;
    int q; // error
}
