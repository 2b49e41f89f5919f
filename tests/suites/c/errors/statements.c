// Jumps need a target and conditions a scalar.
struct s { int m; } s;
void other(void) { elsewhere:; }
void f(int n) {
    break; // error
    switch (n) { default: continue; } // error
    goto elsewhere; // error
twice:;
twice:; // error
    if (s) {} // error
    while (other()) {} // error
    for (; s;) {} // error
}
