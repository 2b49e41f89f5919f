class Main {
    public static void main(String[] args) {
        System.out.println(10000000000L); // not supported: long literal
    }
}
