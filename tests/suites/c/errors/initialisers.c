// Initialisers that do not fit their object.
struct p { int x, y; };
int many[2] = { 1, 2, 3 }; // error
struct p extra = { 1, 2, 3 }; // error
union { int a, b; } both = { 1, 2 }; // error
int scalar = { 1, 2 }; // error
char text[2] = "abc"; // error
int numbers[4] = "abc"; // error
int bare[2] = 1; // error
int outside[2] = { [2] = 1 }; // error
struct p absent = { .z = 1 }; // error
struct p indexed = { [0] = 1 }; // error
int named[2] = { .x = 1 }; // error
int *pointers[] = { 0, 1.5 }; // error
