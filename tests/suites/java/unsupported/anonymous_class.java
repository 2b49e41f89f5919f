class Main {
    int size() { return 1; }

    public static void main(String[] args) {
        Main m = new Main() { // not supported: anonymous class
            int size() { return 2; }
        };
        System.out.println(m.size());
    }
}
