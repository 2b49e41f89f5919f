// A call that needs no dispatch and never uses this still checks its receiver.
class Main {
    private void greet() { System.out.println("hello"); }

    public static void main(String[] args) {
        Main[] all = {new Main(), null};
        all[0].greet();
        all[1].greet(); // fault
        System.out.println("not reached");
    }
}
