// A store is dead if no path leads from it to a read.
class Main {
    static int straight(int n) {
        int a = 1; // warning
        a = n;
        n = a + 1; // warning
        int b;
        b = a;
        a++; // warning
        return b;
    }
    static int branches(boolean p) {
        int a = 1;
        int b = 2; // warning
        if (p) { a = 3; b = 4; } else b = 5;
        return a + b;
    }
    static void loops(int n) {
        int carried = 0, copy;
        for (int i = 0; i < n; i++) {
            System.out.println(carried);
            carried = i;
            copy = carried; // warning
        }
        int again = 0;
        do { again += 2; } while (again < n);
        int fresh = 0; // warning
        do { fresh = 1; } while (fresh < 0);
    }
    static int jumps(int n) {
        int found = 0; // warning
        int step = 1; // warning
        for (;; n += step) {
            if (n < 3) { step = 2; continue; }
            step = 3; // warning
            found = n;
            break;
        }
        return found;
    }
    public static void main(String[] args) {
        loops(straight(2) + branches(true) - jumps(0));
    }
}
