// A modifier may be given only once.
class Main {
    private private int field; // error
    static public static int shared; // error

    public public Main() {} // error

    protected protected void method() {} // error

    public static void main(String[] args) {}
}
