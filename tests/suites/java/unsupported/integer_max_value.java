class Main {
    public static void main(String[] args) {
        System.out.println(Integer.MAX_VALUE); // not supported: Integer.MAX_VALUE
    }
}
