class Main {
    public static void main(String[] args) {
        String text = "m = " + new Main(); // not supported: string conversion of an object
        System.out.println(text != null);
    }
}
