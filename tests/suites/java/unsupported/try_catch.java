class Main {
    public static void main(String[] args) {
        try { // not supported: try statement
            System.out.println(1 / args.length);
        } catch (ArithmeticException e) {
            System.out.println(0);
        }
    }
}
