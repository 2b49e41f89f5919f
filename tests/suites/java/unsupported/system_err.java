class Main {
    public static void main(String[] args) {
        System.err.println("oops"); // not supported: System.err
    }
}
