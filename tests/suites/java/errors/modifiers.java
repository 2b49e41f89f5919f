// Modifiers that conflict, or are not allowed where they stand.
private class Hidden {} // error
protected class Guarded {} // error
static class Shared {} // error

class Main {
    public private int field; // error
    protected public static int shared; // error
    static protected int fine;

    static Main() {} // error
    private protected Main(int n) {} // error

    private public void method() {} // error

    public static void main(String[] args) {}
}
