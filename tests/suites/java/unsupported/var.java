class Main {
    public static void main(String[] args) {
        var n = 1; // not supported: var
        System.out.println(n);
    }
}
