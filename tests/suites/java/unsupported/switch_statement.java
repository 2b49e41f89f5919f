class Main {
    public static void main(String[] args) {
        switch (args.length) { // not supported: switch statement
            case 0:
                System.out.println("none");
                break;
            default:
                System.out.println("some");
        }
    }
}
