class Main {
    public static void main(String[] args) {
        int[] numbers = {1, 2};
        for (int n : numbers) System.out.println(n); // not supported: for-each loop
    }
}
