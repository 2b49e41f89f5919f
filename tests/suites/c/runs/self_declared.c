// Library functions declared without headers, and a library name put to other use.
int printf(const char *, ...), puts(const char *);
void *malloc(unsigned long), free(void *);
static int strlen(int v) { return v + 1; }
int main(int argc, char **argv) {
    extern double sqrt(double);
    int putchar(int), exit = 3, *p = malloc(8);
    *p = strlen(exit);
    printf("%g %d %d", sqrt(*p), argc, !argv[argc]);
    putchar(10); puts("done"); free(p);
}
