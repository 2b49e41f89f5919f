// No method fits the arguments.
class Base {
    void inherited(int n) {}
}

class Main extends Base {
    static void none() {}
    static int two(int n, boolean b) { return n; }
    static void narrow(Main m) {}
    static void either(int n) {}
    static void either(String s) {}
    void own() {}

    public static void main(String[] args) {
        Base base = new Main();
        none(1); // error
        two(1); // error
        two(1, true, 2); // error
        two(true, 1); // error
        two(null, true); // error
        two(none(), true); // error
        narrow(base); // error
        narrow(null);
        either(true); // error
        either(); // error
        either(args); // error
        base.own(); // error
        base.inherited("1"); // error
        two(1, true).own(); // error
        none().own(); // error
        System.out.println(1, 2); // error
        System.out.print(); // error
        System.out.println(none()); // error
    }
}
