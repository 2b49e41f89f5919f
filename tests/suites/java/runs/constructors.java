// Chains of this(...) and super(...), with field initialisers run once, after the superclass constructor.
class Log {
    static int say(String text, int value) { System.out.println(text + " " + value); return value; }
}

class Base {
    int a = Log.say("Base.a", 1);

    Base() {
        this(Log.say("argument of this", 2));
        Log.say("Base()", a);
    }

    Base(int n) {
        a += n;
        Log.say("Base(int)", a);
    }

    int b = Log.say("Base.b", a + 1), c = Log.say("Base.c", b + 1);
}

class Plain extends Base {
    int d = Log.say("Plain.d", a * 10);
}

class Leaf extends Plain {
    int e = Log.say("Leaf.e", d + 1);

    Leaf(boolean early) {
        if (early) return;
        Log.say("Leaf(boolean)", e);
    }

    Leaf(String text) { this(text, twice(4)); }

    Leaf(String text, int e) {
        super();
        Log.say(text, e + this.e);
    }

    static int twice(int n) { return Log.say("twice", n * 2); }
}

class Sized extends Base {
    static int n = 50;
    // The initialiser sees the field n, not the parameter.
    int copy = n;

    Sized(int n) {
        super(n++ + new Base(0).c);
        Log.say("Sized(int)", n + copy);
    }
}

class Main {
    public static void main(String[] args) {
        new Leaf(true);
        System.out.println();
        new Leaf(false);
        System.out.println();
        new Leaf("Leaf(String, int)");
        System.out.println();
        new Sized(5);
    }
}
