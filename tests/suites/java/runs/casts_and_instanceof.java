// Run-time type tests on objects, strings and null, and the type of ?: on references.
class Vehicle { String name() { return "vehicle"; } }
class Car extends Vehicle { int doors = 4; String name() { return "car"; } }
class Taxi extends Car { String name() { return "taxi"; } }
class Bike extends Vehicle { String name() { return "bike"; } }

class Main {
    static String mark(boolean b) { return b ? "x" : "."; }
    static Object traced(Object o) { System.out.print("traced "); return o; }

    public static void main(String[] args) {
        Object[] things = {new Object(), new Vehicle(), new Car(), new Taxi(), new Bike(), "text", args, null};
        for (int i = 0; i < things.length; i++) {
            Object o = things[i];
            System.out.print(mark(o instanceof Object) + mark(o instanceof Vehicle) + mark(o instanceof Car));
            System.out.print(mark(o instanceof Taxi) + mark(o instanceof Bike) + mark(o instanceof String));
            if (o instanceof Vehicle) System.out.print(" " + ((Vehicle) o).name());
            if (o instanceof Car) System.out.print(" " + ((Car) o).doors);
            if (o instanceof String) System.out.print(" " + (String) o);
            System.out.println();
        }

        System.out.println((Taxi) things[7] == null);
        System.out.println((String) things[7]);
        System.out.println(null instanceof Object);
        System.out.println(traced(things[1]) instanceof Object);
        System.out.println(((Car) traced(things[3])).name());
        System.out.println((Car) things[3] == (Vehicle) things[3]);
        System.out.println((int) 5 + " " + (boolean) true);

        for (int i = 0; i < 2; i++) {
            System.out.println((i == 0 ? new Taxi() : new Bike()).name());
            Object either = i == 0 ? "text" : new Car();
            System.out.println(either instanceof String);
        }
    }
}
