// A stack machine with a disassembler. One list of opcodes generates the
// enumeration and the table that describes them.
#include <stdint.h>
#include <stdio.h>

//  name, operand bytes, values popped
#define OPCODES(X) \
    X(HALT, 0, 0) X(PUSH, 1, 0) X(LOAD, 1, 0) X(STORE, 1, 1) X(DUP, 0, 1) \
    X(SWAP, 0, 2) X(ADD, 0, 2) X(SUB, 0, 2) X(MUL, 0, 2) X(DIV, 0, 2) \
    X(MOD, 0, 2) X(LESS, 0, 2) X(JUMP, 1, 0) X(JZ, 1, 1) X(CALL, 1, 0) \
    X(RET, 0, 0) X(PRINT, 0, 1)

#define AS_ENUM(name, operands, pops) OP_##name,
#define AS_INFO(name, operands, pops) [OP_##name] = {#name, operands, pops},

typedef enum { OPCODES(AS_ENUM) OP_COUNT } Opcode;

static const struct {
  const char* name;
  uint8_t operands, pops;
} kInfo[OP_COUNT] = {OPCODES(AS_INFO)};

typedef enum { kOk, kUnderflow, kOverflow, kDivideByZero } Status;
enum { kDepth = 64 };

typedef struct {
  int64_t stack[kDepth], variables[4];
  int returns[kDepth];
  long steps;
} Machine;

static Status Run(Machine* m, const int8_t* code) {
  int64_t* sp = m->stack;
  int pc = 0, calls = 0;

#define BINARY(op) sp--; sp[-1] = sp[-1] op sp[0]; break
  for (;; m->steps++) {
    const Opcode op = code[pc++];
    const int operand = kInfo[op].operands ? code[pc++] : 0;
    if (sp - m->stack < kInfo[op].pops) return kUnderflow;
    if (sp == m->stack + kDepth || calls == kDepth) return kOverflow;
    if ((op == OP_DIV || op == OP_MOD) && sp[-1] == 0) return kDivideByZero;

    switch (op) {
      case OP_PUSH: *sp++ = operand; break;
      case OP_LOAD: *sp++ = m->variables[operand]; break;
      case OP_STORE: m->variables[operand] = *--sp; break;
      case OP_DUP: *sp = sp[-1]; sp++; break;
      case OP_SWAP: {
        int64_t top = sp[-1];
        sp[-1] = sp[-2];
        sp[-2] = top;
        break;
      }
      case OP_ADD: BINARY(+);
      case OP_SUB: BINARY(-);
      case OP_MUL: BINARY(*);
      case OP_DIV: BINARY(/);
      case OP_MOD: BINARY(%);
      case OP_LESS: BINARY(<);
      case OP_JZ:
        if (*--sp == 0) pc = operand;
        break;
      case OP_CALL:
        m->returns[calls++] = pc;
        // fall through
      case OP_JUMP: pc = operand; break;
      case OP_RET:
        if (calls == 0) return kUnderflow;
        pc = m->returns[--calls];
        break;
      case OP_PRINT: printf("  => %lld\n", (long long)*--sp); break;
      default: return kOk;
    }
  }
#undef BINARY
}

static void Disassemble(const int8_t* code, int size) {
  for (int pc = 0; pc < size; pc += 1 + kInfo[code[pc]].operands) {
    printf("%4d  %s", pc, kInfo[code[pc]].name);
    if (kInfo[code[pc]].operands) printf(" %d", code[pc + 1]);
    putchar('\n');
  }
}

static const int8_t kFibonacci[] = {
    OP_PUSH, 18, OP_CALL, 6, OP_PRINT, OP_HALT,
    /* 6 */ OP_DUP, OP_PUSH, 2, OP_LESS, OP_JZ, 13, OP_RET,
    /* 13 */ OP_DUP, OP_PUSH, -1, OP_ADD, OP_CALL, 6,
    OP_SWAP, OP_PUSH, 2, OP_SUB, OP_CALL, 6, OP_ADD, OP_RET,
};

static const int8_t kEuclid[] = {
    OP_PUSH, 119, OP_PUSH, 6, OP_MUL, OP_PUSH, 85, OP_STORE, 0,
    /* 9 */ OP_LOAD, 0, OP_JZ, 23,
    OP_LOAD, 0, OP_MOD, OP_LOAD, 0, OP_SWAP, OP_STORE, 0, OP_JUMP, 9,
    /* 23 */ OP_PRINT, OP_HALT,
};

static const int8_t kDivide[] = {OP_PUSH, 1, OP_PUSH, 0, OP_DIV};
static const int8_t kRunaway[] = {OP_CALL, 0};

static void Demonstrate(const char* name, const int8_t* code, int size) {
  static const char* const kStatus[] = {"ok", "underflow", "overflow", "division by zero"};
  Machine machine = {.steps = 0};
  printf("%s:\n", name);
  Disassemble(code, size);
  Status status = Run(&machine, code);
  printf("  %s after %ld steps\n", kStatus[status], machine.steps);
}

#define DEMONSTRATE(program) Demonstrate(#program + 1, program, sizeof program)

int main(void) {
  DEMONSTRATE(kFibonacci);
  DEMONSTRATE(kEuclid);
  DEMONSTRATE(kDivide);
  DEMONSTRATE(kRunaway);
  return 0;
}
