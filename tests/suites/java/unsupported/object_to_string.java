class Main {
    public static void main(String[] args) {
        String text = new Main().toString(); // not supported: Object.toString
        System.out.println(text != null);
    }
}
