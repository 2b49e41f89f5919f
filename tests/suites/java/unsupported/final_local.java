class Main {
    public static void main(String[] args) {
        final int limit = 10; // not supported: final variable
        System.out.println(limit);
    }
}
