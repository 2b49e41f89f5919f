// A compound assignment checks the index before it evaluates the right-hand side.
class Main {
    static int n(int value) { System.out.println("evaluated " + value); return value; }

    public static void main(String[] args) {
        int[] a = new int[2];
        a[n(2)] += n(9); // fault
        System.out.println("not reached");
    }
}
