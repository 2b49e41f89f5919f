class Main {
    public static void main(String[] args) {
        if (args.length > 0) throw new IllegalArgumentException(); // not supported: throw statement
        System.out.println(1);
    }
}
