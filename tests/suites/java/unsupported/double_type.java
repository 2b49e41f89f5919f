class Main {
    public static void main(String[] args) {
        double value = 1; // not supported: double
        System.out.println(value);
    }
}
