// Switch dispatch: a stack machine that sums squares modulo a prime.
#include <stdio.h>

enum { PUSH, LOAD, STORE, ADD, MUL, MOD, LESS, JUMP_IF, HALT };

static const int program[] = {
    LOAD, 0, LOAD, 0, MUL, LOAD, 1, ADD, PUSH, 1000003, MOD, STORE, 1,
    LOAD, 0, PUSH, 1, ADD, STORE, 0,
    LOAD, 0, PUSH, 1000000, LESS, JUMP_IF, 0,
    LOAD, 1, HALT,
};

static long run(const int *code) {
    long stack[16], variables[2] = {0, 0};
    int pc = 0, top = 0;
    for (;;) {
        switch (code[pc++]) {
        case PUSH: stack[++top] = code[pc++]; break;
        case LOAD: stack[++top] = variables[code[pc++]]; break;
        case STORE: variables[code[pc++]] = stack[top--]; break;
        case ADD: top--; stack[top] += stack[top + 1]; break;
        case MUL: top--; stack[top] *= stack[top + 1]; break;
        case MOD: top--; stack[top] %= stack[top + 1]; break;
        case LESS: top--; stack[top] = stack[top] < stack[top + 1]; break;
        case JUMP_IF: pc = stack[top--] ? code[pc] : pc + 1; break;
        case HALT: return stack[top];
        }
    }
}

int main(void) {
    printf("%ld\n", run(program));
    return 0;
}
