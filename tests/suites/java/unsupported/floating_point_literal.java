class Main {
    public static void main(String[] args) {
        System.out.println(1.5); // not supported: floating-point literal
    }
}
