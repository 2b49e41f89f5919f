// An overriding or hiding method keeps the result type, the access and whether it is static.
class Base {
    int number() { return 1; }
    void nothing() {}
    Base self() { return this; }
    Object any() { return null; }
    Object boxed() { return null; }
    int[] row() { return null; }
    public void open() {}
    public void wide() {}
    protected void guarded() {}
    void plain() {}
    void instance() {}
    static void shared() {}
    static int hidden() { return 1; }
    public static void visible() {}
    private int secret() { return 1; }
    int distant() { return secret(); }
}

class Derived extends Base {
    boolean number() { return true; } // error
    int nothing() { return 1; } // error
    Object self() { return this; } // error
    String any() { return null; }
    int boxed() { return 1; } // error
    boolean[] row() { return null; } // error
    void open() {} // error
    protected void wide() {} // error
    void guarded() {} // error
    private void plain() {} // error
    static void instance() {} // error
    void shared() {} // error
    static boolean hidden() { return true; } // error
    static void visible() {} // error
    static void secret() {}
    boolean number(int n) { return true; }
}

class Main extends Derived {
    void distant() {} // error
    Object any() { return null; } // error

    public static void main(String[] args) {}
}
