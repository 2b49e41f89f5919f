struct faulty {
    int wide : 33; // error
    int negative : -1; // error
    int named : 0; // error
    double real : 3; // error
    _Bool flag : 2; // error
    _Alignas(8) int placed : 3; // error
};
struct sound { int low : 3; } s;
int *p = &s.low; // error
int size = sizeof s.low; // error
