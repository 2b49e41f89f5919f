// Overloads come from every superclass of the static type, and inaccessible ones do not count.
class Base {
    String take(String s) { return "Base.take(String)"; }
    String meet(Base b) { return "Base.meet(Base)"; }

    private String pick(String s) { return "Base.pick(String)"; }
    String pick(Object o) { return "Base.pick(Object)"; }
    String pickInside() { return pick("s"); }

    static String mixed(int n) { return "static"; }
    String mixed(boolean b) { return "instance"; }
    static String fromStatic() { return mixed(1); }
}

class Derived extends Base {
    String take(Object o) { return "Derived.take(Object)"; }
    String meet(Base b) { return "Derived.meet(Base)"; }
    String meet(Derived d) { return "Derived.meet(Derived)"; }
    String pickBelow() { return pick("s"); }
    String meetAbove() { return super.meet(this); }
}

class Guarded {
    String made;

    private Guarded(String s) { made = "String"; }
    Guarded(Object o) { made = "Object"; }
    static Guarded inside() { return new Guarded("s"); }
}

class Main {
    public static void main(String[] args) {
        Derived d = new Derived();
        Base b = d;
        System.out.println(d.take("s"));
        System.out.println(d.take(null));
        System.out.println(d.take(d));
        System.out.println(b.meet(d));
        System.out.println(d.meet(b));
        System.out.println(d.meet(d));
        System.out.println(d.meetAbove());
        System.out.println(b.pick("s"));
        System.out.println(d.pickInside());
        System.out.println(d.pickBelow());
        System.out.println(d.mixed(true) + " " + d.mixed(0) + " " + Derived.fromStatic());
        System.out.println(new Guarded("s").made + " " + Guarded.inside().made);
    }
}
