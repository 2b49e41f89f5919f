// A condition must be a boolean.
class Main {
    static void nothing() {}

    public static void main(String[] args) {
        int n = 1;
        boolean b = false;
        if (n) {} // error
        if (n = 2) {} // error
        if (b = true) {}
        if (args) {} // error
        if (null) {} // error
        if (nothing()) {} // error
        while (1) {} // error
        do {} while ("yes"); // error
        for (; n & 1; ) {} // error
        n = n ? 1 : 2; // error
    }
}
