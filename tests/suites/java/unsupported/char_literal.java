class Main {
    public static void main(String[] args) {
        System.out.println('a'); // not supported: character literal
    }
}
