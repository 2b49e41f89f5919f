// Only assignments, increments, calls and object creations can be statements.
class Main {
    int field;

    static int one() { return 1; }

    public static void main(String[] args) {
        int n = 1;
        n; // error
        1; // error
        "text"; // error
        n + 1; // error
        n == 2; // error
        -n; // error
        (n++); // error
        (one()); // error
        args[0]; // error
        new Main().field; // error
        new int[2]; // error
        n > 0 ? one() : one(); // error
        n > 0 && one() > 0; // error
        for (n + 1; n < 2; n++) {} // error
        for (; n < 2; n + 1) {} // error
        new Main();
        one();
    }
}
