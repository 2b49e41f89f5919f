class Main {
    public static void main(String[] args) {
        System.out.println(Integer.parseInt("12")); // not supported: Integer.parseInt
    }
}
