class Main {
    public static void main(String[] args) {
        long value = 1; // not supported: long
        System.out.println(value);
    }
}
