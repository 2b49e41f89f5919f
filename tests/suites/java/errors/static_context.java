// Static code has no this.
class Base {
    int inherited;
    void greet() {}
}

class Main extends Base {
    int field;
    static int copy = new Main().field;
    static int fromField = field; // error
    static int fromMethod = method(); // error
    static Object self = this; // error

    int method() { return 1; }
    static void mixed(Object o) {}
    void mixed(String s) {}

    void instance() {
        Main.field = 1; // error
        Base.greet(); // error
    }

    public static void main(String[] args) {
        field = 1; // error
        inherited++; // error
        method(); // error
        Object o = this; // error
        this.copy = 1; // error
        super.greet(); // error
        int n = super.inherited; // error
        Main.method(); // error
        mixed("s"); // error
        mixed(args);
    }
}
