enum Colour { RED, GREEN } // not supported: enum

class Main {
    public static void main(String[] args) {
        System.out.println(1);
    }
}
