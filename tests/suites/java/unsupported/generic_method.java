class Main {
    static <T> T same(T value) { return value; } // not supported: generic method

    public static void main(String[] args) {
        System.out.println(same("a"));
    }
}
