// What is left out is refused by name.
double _Complex z; // error
_Atomic int counter; // error
__int128 huge; // error
void tidy(int *);
void f(void) {
    int kept __attribute__((cleanup(tidy))); // error
    __asm__("nop"); // error
}
