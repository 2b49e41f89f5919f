// A compound assignment checks for null before it evaluates the right-hand side.
class Main {
    int field;
    Main next;

    static int n(int value) { System.out.println("evaluated " + value); return value; }

    public static void main(String[] args) {
        Main m = new Main();
        m.field += n(1);
        m.next.field += n(2); // fault
        System.out.println("not reached");
    }
}
