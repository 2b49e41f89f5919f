// Several methods or constructors fit, and none is the most specific.
class A {}
class B extends A {}

class Base {
    void split(A a, B b) {}
}

class Main extends Base {
    Main(String s) {}
    Main(A a) {}

    Main() {
        this(null); // error
    }

    void split(B b, A a) {}
    static void unrelated(String s) {}
    static void unrelated(A a) {}
    static void unrelated(Object o) {}
    static void crossed(A a, Object o) {}
    static void crossed(Object o, A a) {}
    static void arrays(int[] a) {}
    static void arrays(Object[] a) {}

    public static void main(String[] args) {
        B b = new B();
        unrelated(null); // error
        unrelated(b);
        crossed(b, b); // error
        crossed(b, "s");
        crossed(null, null); // error
        arrays(null); // error
        arrays(new int[1][1]);
        new Main(null); // error
        new Main().split(b, b); // error
        ((Base) new Main()).split(b, b);
    }
}
