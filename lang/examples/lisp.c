/* A small Lisp with closures, integers and lists. Cells are never collected. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Cell *Value;
typedef Value Primitive(Value args);

struct Cell {
    enum { NUMBER, SYMBOL, PAIR, PRIMITIVE, CLOSURE } kind;
    union {
        long number;
        char name[16];
        struct { Value car, cdr; };
        Primitive *primitive;
        struct { Value params, body, env; };
    };
};

static Value symbols, globals;
static const char *cursor;

static void die(const char *what, const char *detail) {
    printf("error: %s%s\n", what, detail);
    exit(1);
}

static Value make(struct Cell cell) {
    Value v = malloc(sizeof *v);
    if (!v) die("out of memory", "");
    *v = cell;
    return v;
}

static Value number(long n) { return make((struct Cell){ NUMBER, .number = n }); }
static Value cons(Value a, Value d) { return make((struct Cell){ PAIR, .car = a, .cdr = d }); }
static Value second(Value list) { return list->cdr->car; }

/* Symbols are unique, so they compare by address. */
static Value intern(const char *name) {
    for (Value s = symbols; s; s = s->cdr)
        if (!strcmp(s->car->name, name)) return s->car;
    symbols = cons(make((struct Cell){ SYMBOL, .name = "" }), symbols);
    strcpy(symbols->car->name, name);
    return symbols->car;
}

static char peek(void) {
    while (isspace(*cursor)) cursor++;
    return *cursor;
}

static Value read_value(void);

static Value read_list(void) {
    if (!peek()) die("unclosed list", "");
    if (peek() == ')') return cursor++, NULL;
    Value head = read_value();
    return cons(head, read_list());
}

static Value read_value(void) {
    if (peek() == '(') return cursor++, read_list();
    if (peek() == '\'') return cursor++, cons(intern("quote"), cons(read_value(), NULL));
    char word[16] = { 0 };
    size_t length = strcspn(cursor, " ()");
    if (!length || length >= sizeof word) die("bad token at ", cursor);
    memcpy(word, cursor, length);
    cursor += length;
    return isdigit(*word) ? number(atoi(word)) : intern(word);
}

static void print(Value v) {
    if (v && v->kind == NUMBER) printf("%ld", v->number);
    else if (v && v->kind == SYMBOL) printf("%s", v->name);
    else if (v && v->kind != PAIR) printf("<procedure>");
    else {
        putchar('(');
        for (; v && v->kind == PAIR; v = v->cdr) {
            print(v->car);
            if (v->cdr) putchar(' ');
        }
        if (v) printf(". "), print(v);
        putchar(')');
    }
}

static Value lookup(Value name, Value env) {
    for (; env; env = env->cdr)
        if (env->car->car == name) return env->car;
    return NULL;
}

static Value eval(Value x, Value env);

static Value eval_each(Value list, Value env) {
    if (!list) return NULL;
    Value head = eval(list->car, env);
    return cons(head, eval_each(list->cdr, env));
}

/* Tail positions loop instead of recursing. The empty list is false. */
static Value eval(Value x, Value env) {
    while (x && x->kind == PAIR) {
        Value head = x->car, rest = x->cdr;
        const char *form = head->kind == SYMBOL ? head->name : "";
        if (!strcmp(form, "quote")) return rest->car;
        if (!strcmp(form, "lambda"))
            return make((struct Cell){ CLOSURE, .params = rest->car, second(rest), env });
        if (!strcmp(form, "define")) {
            Value binding = cons(rest->car, eval(second(rest), env));
            globals = cons(binding, globals);
            return rest->car;
        }
        if (!strcmp(form, "if")) {
            x = second(eval(rest->car, env) ? rest : rest->cdr);
            continue;
        }
        Value f = eval(head, env), args = eval_each(rest, env);
        if (f->kind == PRIMITIVE) return f->primitive(args);
        env = f->env;
        for (Value p = f->params; p; p = p->cdr, args = args->cdr)
            env = cons(cons(p->car, args->car), env);
        x = f->body;
    }
    if (!x || x->kind != SYMBOL) return x;
    Value binding = lookup(x, env);
    if (!binding && !(binding = lookup(x, globals))) die("unbound ", x->name);
    return binding->cdr;
}

#define ARITHMETIC(name, op) \
    static Value op_##name(Value a) { return number(a->car->number op second(a)->number); }
ARITHMETIC(add, +)
ARITHMETIC(sub, -)
ARITHMETIC(mul, *)
static Value op_less(Value a) { return a->car->number < second(a)->number ? intern("t") : NULL; }
static Value op_cons(Value a) { return cons(a->car, second(a)); }
static Value op_car(Value a) { return a->car->car; }
static Value op_cdr(Value a) { return a->car->cdr; }

int main(void) {
    static const struct { const char *name; Primitive *code; } builtins[] = {
        { "+", op_add }, { "-", op_sub }, { "*", op_mul }, { "<", op_less },
        { "cons", op_cons }, { "car", op_car }, { "cdr", op_cdr },
    };
    for (size_t i = 0; i < sizeof builtins / sizeof *builtins; i++) {
        Value f = make((struct Cell){ PRIMITIVE, .primitive = builtins[i].code });
        globals = cons(cons(intern(builtins[i].name), f), globals);
    }
    cursor = "(define fact (lambda (n) (if (< n 2) 1 (* n (fact (- n 1)))))) (fact 20)"
             "(define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))"
             "(define map (lambda (f l) (if l (cons (f (car l)) (map f (cdr l))) '())))"
             "(map fib '(1 2 3 5 8 12))"
             "(define adder (lambda (n) (lambda (x) (+ x n))))"
             "(map (adder 10) '(1 2 3)) (cons 'a (cons '(b c) 'd)) (adder 1)";
    while (peek()) {
        print(eval(read_value(), NULL));
        putchar('\n');
    }
    return 0;
}
