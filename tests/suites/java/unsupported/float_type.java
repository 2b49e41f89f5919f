class Main {
    public static void main(String[] args) {
        float value = 1; // not supported: float
        System.out.println(value);
    }
}
