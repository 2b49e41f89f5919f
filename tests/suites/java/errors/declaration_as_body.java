// A declaration cannot be the whole body of an if or a loop.
class Main {
    public static void main(String[] args) {
        boolean b = args.length > 0;
        if (b) int n = 1; // error
        if (b) {} else String s = "s"; // error
        while (b) int[] a = null; // error
        for (; b; ) Main m; // error
        if (b) { int n = 1; }
    }
}
