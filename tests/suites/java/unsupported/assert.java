class Main {
    public static void main(String[] args) {
        assert args.length == 0; // not supported: assert statement
        System.out.println(1);
    }
}
