// Reads of locals that branches, loops, break and continue leave unassigned on some path.
class Main {
    static int branches(boolean p) {
        int a, b, c;
        if (p) a = 1;
        System.out.println(a); // error
        if (p) b = 1;
        if (!p) b = 2;
        System.out.println(b); // error
        if (p) return 0; else if (a > b) c = 1;
        return c; // error
    }

    static void loops(boolean p) {
        int a, b, c, d;
        while (p) a = 1;
        System.out.println(a); // error
        for (int i = 0; i < 1; i++) b = 1;
        System.out.println(b); // error
        for (; p; c = 1) System.out.println(c); // error
        do d = 1; while (p);
        System.out.println(d);
        for (int i; i < 1; ) {} // error
        while (p) {
            int fresh;
            if (d > 1) System.out.println(fresh); // error
            fresh = d++;
        }
    }

    static void jumps(boolean p) {
        int a, b, c, d;
        while (true) {
            if (p) break;
            a = 1;
        }
        System.out.println(a); // error
        do {
            if (p) continue;
            b = 1;
        } while (b > 0); // error
        for (int i = 0; i < 2; i += c) { // error
            if (p) continue;
            c = 1;
        }
        do {
            if (p) break;
            d = 1;
        } while (false);
        System.out.println(d); // error
    }

    public static void main(String[] args) {}
}
