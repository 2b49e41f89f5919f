class Box<T> { // not supported: generic class
    int size;
}

class Main {
    public static void main(String[] args) {
        System.out.println(1);
    }
}
