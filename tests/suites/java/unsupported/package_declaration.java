package school; // not supported: package declaration

class Main {
    public static void main(String[] args) {
        System.out.println(1);
    }
}
