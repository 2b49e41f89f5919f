class Main {
    public static void main(String[] args) {
        String text = """
            hello"""; // not supported: text block
        System.out.println(text);
    }
}
