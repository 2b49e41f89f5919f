class Main {
    public static void main(String[] args) {
        synchronized (args) { // not supported: synchronized statement
            System.out.println(1);
        }
    }
}
