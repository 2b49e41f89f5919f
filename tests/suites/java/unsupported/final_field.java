class Main {
    static final int LIMIT = 10; // not supported: final field

    public static void main(String[] args) {
        System.out.println(LIMIT);
    }
}
