// What is returned must match the method's result type.
class Base {}

class Main extends Base {
    Main() {
        return 1; // error
    }

    void nothing() {
        return 1; // error
    }

    void passOn() {
        return nothing(); // error
    }

    int number(int n) {
        if (n == 0) return; // error
        if (n == 1) return true; // error
        if (n == 2) return null; // error
        if (n == 3) return nothing(); // error
        return n;
    }

    Main narrower(Base base) {
        return base; // error
    }

    Base wider() { return this; }

    int[] row() {
        return new int[1][1]; // error
    }

    String text() {
        return 1 + 2; // error
    }

    public static void main(String[] args) {}
}
