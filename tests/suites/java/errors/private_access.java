// Private members are visible only in their class, and are not inherited.
class Safe {
    private int secret;
    private static int count;

    Safe() {}
    private Safe(int secret) { this.secret = secret; }
    private void open() {}
    private static void reset() {}

    int throughSubclass(Inner inner) {
        inner.open(); // error
        return inner.secret; // error
    }

    int throughCast(Inner inner) { return ((Safe) inner).secret; }
}

class Inner extends Safe {
    Inner() {
        super(1); // error
    }

    void peek() {
        secret = 1; // error
        super.secret++; // error
        open(); // error
        super.open(); // error
    }
}

class Closed {
    private Closed() {}
}

class Opened extends Closed {} // error

class Main {
    public static void main(String[] args) {
        Safe safe = new Safe();
        int n = safe.secret; // error
        Safe.count = 1; // error
        safe.open(); // error
        Safe.reset(); // error
        new Safe(1); // error
        new Closed(); // error
    }
}
