/* Huffman coding: builds the tree with a binary heap, packs a text into
 * bits and decodes it again. */
#include <ctype.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#define SYMBOLS (UCHAR_MAX + 1)
#define SWAP(type, a, b) do { type t_ = (a); (a) = (b); (b) = t_; } while (0)

typedef unsigned char byte;

/* Nodes below SYMBOLS are the leaves. */
static struct { unsigned weight; short child[2]; } tree[2 * SYMBOLS];
static char codes[SYMBOLS][32];
static short heap[SYMBOLS + 1];
static int heap_size;

static byte packed[512];
static unsigned long bit_count;

/* Ties go to the lower node, so the code is the same everywhere. */
static int lighter(int a, int b)
{
    if (tree[a].weight != tree[b].weight)
        return tree[a].weight < tree[b].weight;
    return a < b;
}

static void push(int node)
{
    register int i;

    heap[++heap_size] = node;
    for (i = heap_size; i > 1 && lighter(heap[i], heap[i / 2]); i /= 2)
        SWAP(short, heap[i], heap[i / 2]);
}

static int pop(void)
{
    int top = heap[1], i, child;

    heap[1] = heap[heap_size--];
    for (i = 1; (child = 2 * i) <= heap_size; i = child) {
        if (child < heap_size && lighter(heap[child + 1], heap[child]))
            child++;
        if (lighter(heap[i], heap[child]))
            break;
        SWAP(short, heap[i], heap[child]);
    }
    return top;
}

/* Returns the root. The text needs two different characters. */
static int build(const byte *text)
{
    int node, side;

    while (*text)
        tree[*text++].weight++;
    for (node = 0; node < SYMBOLS; node++)
        if (tree[node].weight)
            push(node);
    for (; heap_size > 1; push(node++))
        for (side = 0; side < 2; side++) {
            tree[node].child[side] = pop();
            tree[node].weight += tree[tree[node].child[side]].weight;
        }
    return pop();
}

static void assign(int node, char *path, int depth)
{
    int side;

    if (node < SYMBOLS) {
        memcpy(codes[node], path, depth);
        printf("%c %3u %s\n", isspace(node) ? '_' : node, tree[node].weight, codes[node]);
        return;
    }
    for (side = 0; side < 2; side++) {
        path[depth] = "01"[side];
        assign(tree[node].child[side], path, depth + 1);
    }
}

static void encode(const byte *text)
{
    const char *bit;

    for (; *text; text++)
        for (bit = codes[*text]; *bit; bit++, bit_count++)
            packed[bit_count / CHAR_BIT] |= (*bit - '0') << bit_count % CHAR_BIT;
}

static void decode(int root, char *out)
{
    unsigned long i;
    int node = root;

    for (i = 0; i < bit_count; i++) {
        node = tree[node].child[packed[i / CHAR_BIT] >> i % CHAR_BIT & 1];
        if (node < SYMBOLS) {
            *out++ = (char)node;
            node = root;
        }
    }
    *out = '\0';
}

int main(void)
{
    static const char text[] = "letters that turn up often get the short codes, "
                               "and letters that seldom turn up get the long ones";
    char path[32], decoded[sizeof text];
    int root = build((const byte *)text);
    unsigned i;

    assign(root, path, 0);
    encode((const byte *)text);
    for (i = 0; i * CHAR_BIT < bit_count; i++)
        printf("%02x%s", packed[i], i % 24 == 23 ? "\n" : "");
    printf("\n%lu bits, %.2f a character\n", bit_count, (double)bit_count / strlen(text));
    decode(root, decoded);
    puts(decoded);
    return strcmp(text, decoded) != 0;
}
