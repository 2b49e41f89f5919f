// Private members belong to the class, not the object, and private methods are not overridden.
class Base {
    private int secret;
    private static int made;

    private Base(int secret) { this.secret = secret; }
    protected Base() { this(++made); }

    private String name() { return "Base"; }
    private static int count() { return made; }

    String call() { return name() + " " + this.name(); }
    String callOn(Middle other) { return ((Base) other).name(); }
    int sum(Base other) { return secret + other.secret; }
    static int total() { return count(); }
}

class Middle extends Base {
    private int secret = 100;

    String name() { return "Middle"; }
    String callHere() { return name() + " " + secret; }
    int count() { return -1; }
}

class Leaf extends Middle {
    String name() { return "Leaf"; }
}

class Main {
    public static void main(String[] args) {
        Base base = new Base();
        Middle middle = new Middle();
        Middle leaf = new Leaf();
        System.out.println(middle.call() + " " + leaf.call());
        System.out.println(middle.callHere() + " " + leaf.callHere());
        System.out.println(base.callOn(leaf) + " " + leaf.name());
        System.out.println(middle.sum(leaf) + " " + Leaf.total() + " " + leaf.count());
    }
}
