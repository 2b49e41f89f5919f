abstract class Shape { // not supported: abstract class
    int area() { return 0; }
}

class Main {
    public static void main(String[] args) {
        System.out.println(1);
    }
}
