class Animal {
    int legs() { return 0; }
}

class Dog extends Animal {
    @Override // not supported: annotation
    int legs() { return 4; }
}

class Main {
    public static void main(String[] args) {
        System.out.println(new Dog().legs());
    }
}
