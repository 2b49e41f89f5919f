// Measures a row that was never made.
class Main {
    static int width(int[] row) {
        return row.length; // fault
    }

    public static void main(String[] args) {
        System.out.println(width(new int[3]));
        System.out.println(width(null));
        System.out.println("not reached");
    }
}
