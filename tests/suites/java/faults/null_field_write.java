// The right-hand side is evaluated before the null check.
class Main {
    int field;

    static int n(int value) { System.out.println("evaluated " + value); return value; }

    public static void main(String[] args) {
        Main m = null;
        m.field = n(1); // fault
        System.out.println("not reached");
    }
}
