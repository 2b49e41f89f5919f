// `check` refuses these. `run` takes them, and warns where gcc does.
struct empty {}; // error
int zero[0]; // error
; // error
int excess[1] = { 1, 2 }; // error
const int fixed = 1;
int derived = fixed + 1; // error
int *writable = &fixed; // error
unsigned long basis = 14695981039346656037; // error
int main(void) {
    typeof(fixed) same = 0; // error
    int sum = ({ 1; }); // error
    sum = sum ?: 2; // error
    switch (sum) { case 1 ... 3: break; } // error
    return writable == 1; // error
}
