class Main {
    public static void main(String[] args) {
        outer: for (int i = 0; i < 3; i++) { // not supported: labelled statement
            for (int j = 0; j < 3; j++) {
                if (j > i) continue outer;
                System.out.println(j);
            }
        }
    }
}
