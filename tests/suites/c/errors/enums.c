// Enumerators are distinct integer constants that fit an int.
int n;
enum a { A, B, A }; // error
enum b { C = 1.5 }; // error
enum c { D = n }; // error
enum d { E = 2147483648 }; // error
enum e { F = 2147483647, G }; // error
enum absent *p; // error
void f(void) {
    B = 1; // error
}
