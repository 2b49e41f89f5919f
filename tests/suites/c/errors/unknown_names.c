// The commonest mistakes of students.
struct node { int value; node *next; }; // error
uint8_t byte; // error
FILE *open_log(void); // error
void greet(String name); // error
int main(void) {
    bool done; // error
    Int count; // error
    return strlen("abc"); // error
}
