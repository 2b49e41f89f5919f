// this(...) and super(...) may only be the first statement of a constructor.
class Main {
    int n;

    Main() {}

    Main(int n) {
        this.n = n;
        this(); // error
    }

    Main(boolean b) {
        int local = 1;
        super(); // error
    }

    Main(String s) {
        super();
        this(); // error
    }

    Main(int a, int b) {
        { this(); } // error
    }

    Main(int a, boolean b) {
        if (b) super(); // error
    }

    void method() {
        this(); // error
    }

    public static void main(String[] args) {}
}
