class Main {
    static int count(int... numbers) { return numbers.length; } // not supported: varargs

    public static void main(String[] args) {
        System.out.println(count(1, 2));
    }
}
