// break and continue need an enclosing loop.
class Main {
    static void called() {
        break; // error
    }

    static void afterLoop(int n) {
        while (n > 0) n--;
        continue; // error
    }

    public static void main(String[] args) {
        for (int i = 0; i < 2; i++) {
            called();
            if (i == 0) { continue; } else { break; }
        }
        if (args.length == 0) break; // error
        if (args.length == 1) {
            { continue; } // error
        }
    }
}
