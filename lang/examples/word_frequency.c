/* Counts the words on standard input and charts the commonest. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BUCKETS 61
#define SHOWN   12
#define MIN(a, b) ((a) < (b) ? (a) : (b))

struct word {
    struct word *next;
    unsigned count;
    char text[];
};

static struct word *buckets[BUCKETS];
static size_t distinct, total;

static void *resize(void *block, size_t size)
{
    if ((block = realloc(block, size)) == NULL) {
        fputs("out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return block;
}

/* Reads a word in lower case into a buffer that grows to fit.
   Returns its length, which is 0 at the end of the input. */
static size_t read_word(char **buffer, size_t *capacity)
{
    size_t length = 0;
    int c;

    while ((c = getchar()) != EOF && !isalpha(c))
        ;
    for (; isalpha(c) || c == '\''; c = getchar()) {
        if (length + 2 > *capacity)
            *buffer = resize(*buffer, *capacity = *capacity * 2 + 4);
        (*buffer)[length++] = (char) tolower(c);
    }
    if (length > 0)
        (*buffer)[length] = '\0';
    return length;
}

static unsigned hash(const char *s)
{
    unsigned h = 0;

    while (*s != '\0')
        h = h * 131 + (unsigned char) *s++;
    return h % BUCKETS;
}

static void tally(const char *text, size_t length)
{
    struct word **link = &buckets[hash(text)];

    while (*link != NULL && strcmp((*link)->text, text) != 0)
        link = &(*link)->next;
    if (*link == NULL) {
        *link = resize(NULL, sizeof **link + length + 1);
        (*link)->next = NULL;
        (*link)->count = 0;
        memcpy((*link)->text, text, length + 1);
        distinct++;
    }
    (*link)->count++;
    total++;
}

/* Commonest first, then alphabetically. */
static int by_count(const void *left, const void *right)
{
    const struct word *a = *(struct word *const *) left;
    const struct word *b = *(struct word *const *) right;

    if (a->count != b->count)
        return a->count < b->count ? 1 : -1;
    return strcmp(a->text, b->text);
}

static void chart(const struct word *w)
{
    printf("%-12s %3u %5.1f%% ", w->text, w->count, 100.0 * w->count / total);
    for (unsigned i = 0; i < MIN(w->count, 50); i++)
        putchar('#');
    putchar('\n');
}

int main(void)
{
    char *buffer = NULL;
    size_t capacity = 0, length, n = 0;

    while ((length = read_word(&buffer, &capacity)) > 0)
        tally(buffer, length);
    free(buffer);

    struct word **sorted = resize(NULL, (distinct + 1) * sizeof *sorted);
    for (int i = 0; i < BUCKETS; i++)
        for (struct word *w = buckets[i]; w != NULL; w = w->next)
            sorted[n++] = w;
    qsort(sorted, n, sizeof *sorted, by_count);

    printf("%zu words, %zu distinct\n", total, distinct);
    for (size_t i = 0; i < MIN(n, SHOWN); i++)
        chart(sorted[i]);
    while (n > 0)
        free(sorted[--n]);
    free(sorted);
    return EXIT_SUCCESS;
}
