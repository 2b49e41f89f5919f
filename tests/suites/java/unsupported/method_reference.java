class Main {
    static void greet() { System.out.println(1); }

    public static void main(String[] args) {
        Object task = (Runnable) Main::greet; // not supported: method reference
        System.out.println(task != null);
    }
}
