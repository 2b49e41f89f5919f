class Main {
    public static void main(String[] args) {
        Object o = "a";
        if (o instanceof String s) System.out.println(s); // not supported: instanceof pattern
    }
}
