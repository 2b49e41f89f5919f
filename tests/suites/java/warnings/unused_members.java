// A private member can be used only in its own class.
class Main {
    private int idle; // warning
    private static int busy = 1, spare; // warning
    private Main next;
    int open;
    private Main() {}
    private Main(int n) { this(); }
    private Main(boolean b) {} // warning
    private void twice(int n) { System.out.println(n + busy); }
    private void twice(String s) {} // warning
    public static void main(String[] args) {
        Main m = new Main(1);
        if (m.next == null) m.twice(2);
    }
}
