class Main {
    static class Node { // not supported: nested class
        int value;
    }

    public static void main(String[] args) {
        System.out.println(1);
    }
}
