class Main {
    public static void main(String[] args) {
        Object o = "a";
        System.out.println(o); // not supported: printing an object
    }
}
