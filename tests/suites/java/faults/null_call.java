// The arguments are evaluated before the null check.
class Main {
    static int n(int value) { System.out.println("evaluated " + value); return value; }
    void take(int a, int b) { System.out.println(a + b); }

    public static void main(String[] args) {
        Main m = null;
        m.take(n(1), n(2)); // fault
        System.out.println("not reached");
    }
}
