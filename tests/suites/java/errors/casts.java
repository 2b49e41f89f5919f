// Casts and type tests that can never succeed.
class Animal {}
class Cat extends Animal {}
class Dog extends Animal {}

class Main {
    public static void main(String[] args) {
        Cat cat = new Cat();
        Object o = (Dog) (Animal) cat;
        int n = 1;
        boolean b = true;
        o = (Dog) cat; // error
        o = (String) cat; // error
        o = (Cat) "cat"; // error
        o = (String) n; // error
        n = (int) b; // error
        b = (boolean) n; // error
        n = (int) "1"; // error
        n = (int) null; // error
        o = (Cat[]) cat; // error
        o = (Dog[]) new Cat[1]; // error
        o = (Object[]) new int[1]; // error
        o = (boolean[]) new int[1]; // error
        o = (int[]) new int[1][1]; // error
        o = (int[][]) new Object[1];
        o = (Missing) o; // error
        cat = (Animal) cat; // error
        b = cat instanceof Dog; // error
        b = "s" instanceof Animal; // error
        b = n instanceof Object; // error
        b = o instanceof int; // error
        b = args instanceof Cat[]; // error
        b = o instanceof Missing; // error
    }
}
