// The index and the right-hand side are evaluated before the null check.
class Main {
    static int n(int value) { System.out.println("evaluated " + value); return value; }

    public static void main(String[] args) {
        int[][] rows = new int[2][];
        rows[n(1)][n(0)] = n(5); // fault
        System.out.println("not reached");
    }
}
