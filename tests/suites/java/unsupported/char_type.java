class Main {
    public static void main(String[] args) {
        char value = 65; // not supported: char
        System.out.println(value);
    }
}
