class Main {
    int n;
    { n = 1; } // not supported: instance initialiser block

    public static void main(String[] args) {
        System.out.println(new Main().n);
    }
}
