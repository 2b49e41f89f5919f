class Main {
    public static void main(String[] args) {
        class Helper {} // not supported: local class
        System.out.println(1);
    }
}
