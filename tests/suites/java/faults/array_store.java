// Stores a superclass object in an array of a subclass.
class Fruit {}
class Apple extends Fruit {}

class Main {
    public static void main(String[] args) {
        Fruit[] fruits = new Apple[2];
        fruits[0] = new Apple();
        System.out.println(fruits[0] instanceof Apple);
        fruits[1] = new Fruit(); // fault
        System.out.println("not reached");
    }
}
