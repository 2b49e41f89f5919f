class Main {
    public static void main(String[] args) {
        int n = switch (args.length) { // not supported: switch expression
            case 0 -> 1;
            default -> 2;
        };
        System.out.println(n);
    }
}
