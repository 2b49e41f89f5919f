// Type specifiers that do not combine.
short long a; // error
unsigned double b; // error
signed unsigned c; // error
long long long d; // error
int char e; // error
long float f; // error
void (*restrict g)(void); // error
