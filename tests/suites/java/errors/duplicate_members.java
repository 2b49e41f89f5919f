// Fields, methods and constructors that are declared twice.
class Main {
    int field;
    boolean field; // error
    static int a, b, a; // error

    Main() {}
    Main(int n) {}
    private Main(int other) {} // error

    void field() {}
    void same() {}
    void same() {} // error
    int result(int n) { return n; }
    boolean result(int n) { return true; } // error
    void kind(String s) {}
    static void kind(String t) {} // error
    void brackets(int[] a) {}
    void brackets(int a[]) {} // error
    void brackets(int[][] a) {}

    public static void main(String[] args) {}
}
