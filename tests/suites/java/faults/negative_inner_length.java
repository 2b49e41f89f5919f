// Every length is evaluated and then checked, even below a dimension of zero.
class Main {
    static int n(int value) { System.out.println("evaluated " + value); return value; }

    public static void main(String[] args) {
        int[][][] a = new int[n(0)][n(-1)][n(2)]; // fault
        System.out.println(a.length);
        System.out.println("not reached");
    }
}
