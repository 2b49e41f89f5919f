// Jumps, signals, calendar time, locale, division and options.
#include <errno.h>
#include <inttypes.h>
#include <locale.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static jmp_buf escape;
static volatile sig_atomic_t caught;

static void dive(int depth) {
    char frame[100] = { (char)depth };
    if (depth == 50) longjmp(escape, frame[0]);
    dive(depth + 1);
}
static int refuse(const void *a, const void *b) { longjmp(escape, a == b); }
static void note(int signal) { caught = signal; }
static void farewell(void) { puts("farewell"), fflush(stdout); }

static int take(va_list list) { return va_arg(list, int); }
static int twice(int count, ...) {
    va_list list, again;
    va_start(list, count);
    va_copy(again, list);
    int sum = take(list) + va_arg(again, int);
    va_end(list), va_end(again);
    return sum;
}

int main(void) {
    volatile int rounds = 0;
    int values[] = { 2, 1 };
    switch (setjmp(escape)) {
    case 0: rounds++, dive(0); break;
    case 50: rounds++, qsort(values, 2, sizeof *values, refuse); break;
    case 1: printf("back after %d\n", rounds);
    }

    printf("%d ", signal(SIGUSR1, note) == SIG_DFL);
    signal(SIGINT, SIG_IGN);
    raise(SIGUSR1), raise(SIGINT);
    printf("%d\n", caught == SIGUSR1);

    char text[100];
    time_t leap = 951827696;
    struct tm parts = *gmtime(&leap);
    strftime(text, sizeof text, "%a %e %b %Y %T, day %j, week %V of %G, %I%p %D", &parts);
    printf("%s\n%s", text, asctime(&parts));
    parts.tm_mday += 366, parts.tm_min -= 100;
    time_t later = timegm(&parts);
    printf("%g %d-%d %d\n", difftime(later, leap), parts.tm_mon, parts.tm_mday, parts.tm_wday);

    printf("%s|%s|\n", localeconv()->decimal_point, localeconv()->thousands_sep);
    printf("%d %d %ld %lld %jd\n", div(-7, 2).quot, div(-7, 2).rem, ldiv(7, -2).rem, lldiv(1LL << 40, 3).quot, imaxdiv(9, 4).rem);
    printf("%2$s %1$d %3$*1$d\n", 4, "numbered", twice(1, 21));

    char *arguments[] = { "tool", "-ab", "3", "-x", "--", "-rest", NULL };
    opterr = 0;
    for (int option; (option = getopt(6, arguments, "ab:")) != -1;) printf("%c:%s ", option, option == 'b' ? optarg : "-");
    printf("%d %c\n", optind, optopt);

    FILE *file = tmpfile();
    fputs("first\nsecond line\nlast", file);
    rewind(file);
    char *line = NULL;
    size_t capacity = 0;
    for (ssize_t length; (length = getline(&line, &capacity, file)) >= 0;) printf("%zd at %ld, ", length, ftell(file));
    printf("%d\n", fclose(file));
    free(line);

    at_quick_exit(farewell);
    quick_exit(0);
}
