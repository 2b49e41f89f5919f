class Main {
    static void risky() throws Exception {} // not supported: throws clause

    public static void main(String[] args) {
        System.out.println(1);
    }
}
