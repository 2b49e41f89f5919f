// A local may not have the name of another local or parameter that is in scope.
class Main {
    int field;

    void parameters(int a, boolean a) {} // error

    void locals(int parameter) {
        int field = 0;
        int parameter = 1; // error
        int n = 1;
        boolean n = true; // error
        int p, q, p; // error
        { int field = 2; } // error
        { int sibling = 1; }
        { int sibling = 2; }
        int sibling = 3;
        for (int q = 0; ; ) {} // error
    }

    void loops() {
        for (int i = 0; i < 2; i++) {
            int i = 5; // error
        }
        for (int i = 0; i < 2; i++) {
            for (int i = 0; i < 2; i++) {} // error
        }
    }

    public static void main(String[] args) {}
}
