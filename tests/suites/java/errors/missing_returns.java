// A method with a result may not reach its closing brace.
class Main {
    int empty() {
    } // error

    int noElse(int n) {
        if (n > 0) return 1;
        else if (n <= 0) return 2;
    } // error

    int constantIf() {
        if (true) return 1;
    } // error

    String loop(int n) {
        while (n > 0) return "s";
    } // error

    int broken(int n) {
        while (true) {
            if (n > 0) break;
            return 1;
        }
    } // error

    boolean notConstant() {
        boolean always = true;
        while (always) {}
    } // error

    int continued(int n) {
        do {
            if (n > 0) continue;
            return 1;
        } while (n-- > 0);
    } // error

    int notConstantEither(boolean b) {
        while (true || b) {}
    } // error

    int endless() {
        for (;;) {}
    }

    public static void main(String[] args) {}
}
