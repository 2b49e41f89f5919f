// No constructor fits, including the one that is called implicitly.
class Sized {
    Sized(int size) {}
}

class NoConstructor extends Sized {} // error

class NoSuperCall extends Sized {
    NoSuperCall(int size) {} // error
}

class WrongArguments extends Sized {
    WrongArguments() {
        super(); // error
    }

    WrongArguments(boolean b) {
        super(b); // error
    }

    WrongArguments(int n) {
        this(n, n); // error
    }

    WrongArguments(String s) { super(1); }
}

class Main {
    Main() {
        super(1); // error
    }

    public static void main(String[] args) {
        new Sized(); // error
        new Sized("1"); // error
        new NoConstructor(1); // error
        new Object(1); // error
    }
}
