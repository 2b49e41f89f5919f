class Main {
    public static void main(String[] args) {
        short value = 1; // not supported: short
        System.out.println(value);
    }
}
