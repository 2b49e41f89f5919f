// Virtual calls, super calls and covariant results, with subclasses declared before their superclasses.
class Puppy extends Hound {
    public String sound() { return "small " + super.sound(); }
    Puppy young() { return this; }
    String tag() { return "tag"; }
    String castThis() { return ((Animal) this).sound(); }
    String inheritedDescription() { return super.describe(); }
}

class Hound extends Dog {}

class Main {
    public static void main(String[] args) {
        Animal[] all = {new Animal(), new Dog(), new Hound(), new Puppy()};
        for (int i = 0; i < all.length; i++) {
            System.out.println(all[i].describe() + ", young: " + all[i].young().sound());
        }
        Puppy puppy = new Puppy();
        System.out.println(puppy.castThis());
        System.out.println(puppy.inheritedDescription());
        System.out.println(puppy.young().tag() + " " + new Hound().young().fetch());
        System.out.println(puppy.tag() + " " + (all[3].tag() == "tag") + " " + (all[1].tag() == null));
        System.out.println(puppy.litter()[0].fetch() + " " + all[2].litter().length);
    }
}

class Dog extends Animal {
    int fetch() { return 1; }
    protected String sound() { return "woof"; }
    public int legs() { return super.legs() + 4; }
    Dog young() { return new Puppy(); }
    Dog[] litter() { return new Dog[] {young(), young()}; }
}

class Animal extends Object {
    String sound() { return "silence"; }
    protected int legs() { return 0; }
    Animal young() { return new Animal(); }
    Object tag() { return null; }
    Animal[] litter() { return new Animal[0]; }
    String describe() { return sound() + " on " + this.legs() + " legs"; }
}
