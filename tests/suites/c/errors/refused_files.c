// Valid C that is refused: access to files.
#include <stdio.h>

int main(void) {
    return !fopen("data", "r"); // error
}
