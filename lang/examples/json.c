// Parses JSON into a tree and prints it indented.
// Strings stay slices of the input, with their escapes as written.
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { J_WORD, J_NUMBER, J_STRING, J_ARRAY, J_OBJECT } json_kind;
typedef struct { const char *start; int length; } slice_t;

typedef struct json {
    json_kind kind;
    slice_t key;
    union { double number; slice_t text; struct json *first; } as;
    struct json *next;
} json_t;

typedef struct { const char *input, *at; char error[64]; } parser_t;

// Records the error and returns 0, for the caller to pass on.
static int fail(parser_t *p, const char *format, ...) {
    va_list args;
    int n = sprintf(p->error, "offset %d: ", (int)(p->at - p->input));
    va_start(args, format);
    vsnprintf(p->error + n, sizeof p->error - n, format, args);
    va_end(args);
    return 0;
}

static char look(parser_t *p) {
    while (isspace((unsigned char)*p->at)) p->at++;
    return *p->at;
}

static int accept(parser_t *p, char c) { return look(p) == c ? (p->at++, 1) : 0; }
static int expect(parser_t *p, char c) { return accept(p, c) || fail(p, "expected '%c'", c); }

static int parse_string(parser_t *p, slice_t *out) {
    if (!expect(p, '"')) return 0;
    for (out->start = p->at; *p->at != '"'; p->at++) {
        if (*p->at == '\\') p->at++;
        if (!*p->at) return fail(p, "unterminated string");
    }
    out->length = (int)(p->at++ - out->start);
    return 1;
}

static int parse_value(parser_t *p, json_t *v);

// A child is linked in before it is parsed, so a failure leaks nothing.
static int parse_children(parser_t *p, json_t *v, json_kind kind, char close) {
    json_t **tail = &v->as.first;
    v->kind = kind;
    *tail = NULL;
    if (accept(p, close)) return 1;
    do {
        json_t *child = *tail = calloc(1, sizeof **tail);
        if (!child) return fail(p, "out of memory");
        if (kind == J_OBJECT && !(parse_string(p, &child->key) && expect(p, ':'))) return 0;
        if (!parse_value(p, child)) return 0;
        tail = &child->next;
    } while (accept(p, ','));
    return expect(p, close);
}

static int parse_value(parser_t *p, json_t *v) {
    static const slice_t words[] = { { "null", 4 }, { "true", 4 }, { "false", 5 }, { 0 } };
    char *end;
    if (accept(p, '[')) return parse_children(p, v, J_ARRAY, ']');
    if (accept(p, '{')) return parse_children(p, v, J_OBJECT, '}');
    if (look(p) == '"') {
        v->kind = J_STRING;
        return parse_string(p, &v->as.text);
    }
    for (const slice_t *w = words; w->start; w++) {
        if (strncmp(p->at, w->start, w->length) == 0) {
            v->kind = J_WORD;
            v->as.text = *w;
            p->at += w->length;
            return 1;
        }
    }
    v->kind = J_NUMBER;
    v->as.number = strtod(p->at, &end);
    if (end == p->at) return fail(p, "expected a value");
    p->at = end;
    return 1;
}

static void json_print(const json_t *v, int indent) {
    const char *brackets = v->kind == J_ARRAY ? "[]" : "{}";
    if (v->key.start) printf("\"%.*s\": ", v->key.length, v->key.start);
    switch (v->kind) {
    case J_WORD: printf("%.*s", v->as.text.length, v->as.text.start); break;
    case J_STRING: printf("\"%.*s\"", v->as.text.length, v->as.text.start); break;
    case J_NUMBER: printf("%.15g", v->as.number); break;
    case J_ARRAY:
    case J_OBJECT:
        putchar(brackets[0]);
        for (const json_t *c = v->as.first; c; c = c->next) {
            printf("\n%*s", indent + 2, "");
            json_print(c, indent + 2);
            if (c->next) putchar(',');
            else printf("\n%*s", indent, "");
        }
        putchar(brackets[1]);
    }
}

static void free_children(json_t *v) {
    if (v->kind < J_ARRAY) return;
    for (json_t *c = v->as.first, *next; c; c = next) {
        next = c->next;
        free_children(c);
        free(c);
    }
}

int main(void) {
    const char *documents[] = {
        "{\"name\":\"a \\\"box\\\"\",\"size\":[1,2.50,-3e2,1e-7],\"lid\":{\"open\":true,\"lock\":null}}",
        " [ [], {}, [[false]] ] ", "[1, 2", "{\"a\" 1}", "[1,]", "\"open", "1 2",
    };
    for (size_t i = 0; i < sizeof documents / sizeof *documents; i++) {
        parser_t p = { .input = documents[i], .at = documents[i] };
        json_t root = { 0 };
        if (parse_value(&p, &root) && (!look(&p) || fail(&p, "trailing text"))) json_print(&root, 0);
        puts(p.error);
        free_children(&root);
    }
    return EXIT_SUCCESS;
}
