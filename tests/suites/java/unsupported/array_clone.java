class Main {
    public static void main(String[] args) {
        int[] a = {1, 2};
        int[] b = a.clone(); // not supported: clone
        System.out.println(b[0]);
    }
}
