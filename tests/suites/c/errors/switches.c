// Case labels are distinct integer constants inside a switch.
void f(int n, unsigned u, double d) {
    case 1:; // error
    default:; // error
    switch (d) {} // error
    switch (&n) {} // error
    switch (n) {
    case 97:;
    case 'a':; // error
    case n:; // error
    case 1.5:; // error
    default:;
    { default:; } // error
    }
    switch (u) {
    case -1:;
    case 4294967295:; // error
    }
}
