// Casts to a sibling class.
class Animal {}
class Cat extends Animal { int lives = 9; }
class Dog extends Animal {}

class Main {
    static int lives(Animal a) {
        Cat cat = (Cat) a; // fault
        return cat.lives;
    }

    public static void main(String[] args) {
        System.out.println(lives(new Cat()));
        System.out.println(lives(new Dog()));
        System.out.println("not reached");
    }
}
