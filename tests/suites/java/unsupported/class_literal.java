class Main {
    public static void main(String[] args) {
        Object type = Main.class; // not supported: class literal
        System.out.println(type != null);
    }
}
