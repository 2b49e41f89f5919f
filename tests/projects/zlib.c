// Compresses and expands text in memory and in files, and feeds damaged data to both.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "zlib.h"

enum { SIZE = 4 << 20 };

static unsigned char *prose(void) {
    static const char *const syllables[] = { "at", "tri", "bu", "te ", "gram", "mar ", "vis", "it", "s, ", "in", "her", "ed.\n", "syn", "the " };
    unsigned char *text = malloc(SIZE + 8);
    unsigned long seed = 1;
    for (size_t at = 0; at < SIZE;) {
        seed = seed * 48271 % 2147483647;
        at += seed % 50 ? sprintf((char *)text + at, "%s", syllables[seed % 14 * (seed / 14 % 14) / 13]) : sprintf((char *)text + at, "%lu ", seed % 9999);
    }
    return text;
}

static void in_memory(const unsigned char *text) {
    unsigned char *packed = malloc(compressBound(SIZE)), *again = malloc(SIZE);
    uLongf length = 0, size;
    for (int level = 0; level <= 6; level += 2) {
        length = compressBound(SIZE), size = SIZE;
        int status = compress2(packed, &length, text, SIZE, level);
        status |= uncompress(again, &size, packed, length);
        printf("level %d: status %d, %lu bytes, crc %08lx, same %d\n", level, status, length, crc32(0, packed, length), !memcmp(text, again, SIZE));
    }
    size = 1000;
    printf("too little room: %s\n", zError(uncompress(again, &size, packed, length)));
    for (size_t at = 0; at < length; at = at * 5 + 1) {
        z_stream stream = { .next_in = packed, .avail_in = length, .next_out = again, .avail_out = SIZE };
        packed[at] ^= 0x5a;
        inflateInit(&stream);
        int status = inflate(&stream, Z_FINISH);
        printf("damage at %zu: %d after %lu bytes, %s\n", at, status, stream.total_out, stream.msg ? stream.msg : "no message");
        inflateEnd(&stream);
        packed[at] ^= 0x5a;
    }
    free(packed), free(again);
}

static void in_files(const unsigned char *text) {
    gzFile file = gzopen("text.gz", "wb9");
    gzwrite(file, text, SIZE / 8);
    printf("written: %d\n", gzclose(file));
    file = gzopen("text.gz", "ab1");
    gzprintf(file, "\nappended %d %.2f\n", 42, 0.125);
    gzclose(file);

    char line[4096];
    uLong lines = 0, sum = adler32(0, NULL, 0);
    file = gzopen("text.gz", "rb");
    for (; gzgets(file, line, sizeof line); lines++) sum = adler32(sum, (Bytef *)line, strlen(line));
    printf("%lu lines, sum %08lx, end %d, last %s", lines, sum, gzeof(file), line);
    gzseek(file, 123456, SEEK_SET);
    printf("same after a seek: %d\n", gzread(file, line, 100) == 100 && !memcmp(line, text + 123456, 100));
    gzclose(file);

    FILE *raw = fopen("text.gz", "r+b");
    fseek(raw, 5000, SEEK_SET);
    fputs("damage", raw);
    fclose(raw);
    int status;
    file = gzopen("text.gz", "rb");
    while (gzread(file, line, sizeof line) > 0) continue;
    printf("%s\n", gzerror(file, &status));
    gzclose(file);
    printf("%d %d ", status, gzopen("absent.gz", "rb") == NULL);
    printf("%d\n", remove("text.gz"));
}

int main(void) {
    unsigned char *text = prose();
    in_memory(text);
    in_files(text);
    free(text);
    return 0;
}
