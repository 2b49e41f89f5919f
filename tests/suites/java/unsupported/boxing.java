class Main {
    public static void main(String[] args) {
        Object boxed = 1; // not supported: boxing
        System.out.println(boxed != null);
    }
}
