class Main {
    public static void main(String[] args) {
        byte value = 1; // not supported: byte
        System.out.println(value);
    }
}
