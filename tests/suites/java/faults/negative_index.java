// The right-hand side is evaluated before the index is checked.
class Main {
    static int n(int value) { System.out.println("evaluated " + value); return value; }

    public static void main(String[] args) {
        int[] a = new int[2];
        a[n(-1)] = n(9); // fault
        System.out.println("not reached");
    }
}
