int unmatched = _Generic(1.5, int: 1); // error
int twice = _Generic(1, int: 1, signed: 2); // error
_Alignas(3) int odd; // error
_Alignas(1) int loose; // error
_Thread_local int function(void); // error
char narrow[] = L"wide"; // error
const void *mixed = L"a" u"b"; // error
int stranger(a) int a, b; { return a; } // error
void f(void) {
    _Thread_local int automatic; // error
}
