// A superclass constructor reaches overriding methods before the subclass's initialisers have run.
class Base {
    int seen = size();

    Base() {
        System.out.println("in Base: " + describe());
        prepare();
        System.out.println("prepared: " + describe());
    }

    int size() { return -1; }
    String describe() { return "base"; }
    void prepare() {}
}

class Derived extends Base {
    int size = 8;
    int zeroed = 0;
    int untouched;
    String name = "derived";
    boolean ready = false;

    Derived() { System.out.println("in Derived: " + describe()); }

    int size() { return size; }
    String describe() { return name + " " + size + " " + zeroed + " " + untouched + " " + ready; }

    void prepare() {
        zeroed = 5;
        untouched = 6;
        ready = true;
    }
}

class Main {
    public static void main(String[] args) {
        System.out.println(new Base().seen);
        Base b = new Derived();
        System.out.println(b.seen + " " + b.size());
    }
}
