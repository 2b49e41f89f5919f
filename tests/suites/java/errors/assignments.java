// Values that do not fit their variable, and targets that are not variables.
class Base {}
class Derived extends Base {}

class Main {
    int wrong = true; // error
    static String text = 1; // error

    static int one() { return 1; }
    static void nothing() {}

    public static void main(String[] args) {
        int n = false; // error
        boolean b = 0; // error
        String s = new Object(); // error
        Base base = new Derived();
        Derived derived = base; // error
        n = null; // error
        n = "1"; // error
        base = "s"; // error
        b = n = 1; // error
        n = nothing(); // error
        n = b ? 1 : false; // error
        derived = b ? derived : base; // error
        1 = n; // error
        one() = 2; // error
        (n + 1) = 2; // error
        (b ? n : n) = 2; // error
        one()++; // error
        n++ ++; // error
        --5; // error
        (int) n += 1; // error
    }
}
