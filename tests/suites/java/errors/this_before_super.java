// The arguments of this(...) and super(...) may not use the object under construction.
class Base {
    int inherited;

    Base(int n) {}
    Base(Object o) {}
    int size() { return 1; }
}

class Main extends Base {
    static int shared;
    int own;

    int method() { return 1; }
    static int helper() { return 1; }

    Main() { super(own); } // error
    Main(int a) { super(inherited); } // error
    Main(boolean a) { super(method()); } // error
    Main(String a) { super(this); } // error
    Main(int[] a) { this(this.own); } // error
    Main(int a, int b) { this(super.size()); } // error
    Main(int a, boolean b) { this(1 + super.inherited); } // error
    Main(Main other) { super(other.own + other.method() + shared + helper()); }
    Main(int own, String s) { super(own); }

    public static void main(String[] args) {}
}
