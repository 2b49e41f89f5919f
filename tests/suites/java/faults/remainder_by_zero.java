// A remainder by a constant zero compiles, and fails when it is run.
class Main {
    public static void main(String[] args) {
        System.out.println(7 % 2);
        System.out.println(7 % 0); // fault
        System.out.println("not reached");
    }
}
