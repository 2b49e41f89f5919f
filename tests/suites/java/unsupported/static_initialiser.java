class Main {
    static int n;
    static { n = 1; } // not supported: static initialiser block

    public static void main(String[] args) {
        System.out.println(n);
    }
}
