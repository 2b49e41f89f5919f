// Only the first statement that cannot be reached is an error.
class Main {
    static void afterReturn(int n) {
        return;
        n++; // error
        n--;
    }

    static void afterJumps(int n) {
        while (n > 0) {
            break;
            n--; // error
        }
        for (; n > 0; n--) {
            continue;
            n--; // error
        }
    }

    static void afterBothBranches(int n) {
        if (n > 0) return; else { return; }
        n++; // error
    }

    static void afterWhile(int n) {
        while (1 < 2) n++;
        n--; // error
    }

    static void afterFor(int n) {
        for (;;) {
            while (n > 0) break;
        }
        return; // error
    }

    static void afterDo(int n) {
        do { return; } while (n > 0);
        n++; // error
    }

    static void falseLoops(int n) {
        while (false) { n++; } // error
        for (; !true; ) n++; // error
        do n++; while (false);
        if (false) n++;
    }

    static void emptyStatement() {
        { return; }
        ; // error
    }

    public static void main(String[] args) {}
}
