// Constant conditions decide what is reachable and what is assigned.
class Main {
    static int root(int n) {
        int r = 0;
        while (true) {
            if (r * r >= n) return r;
            r++;
        }
    }

    static int power(int n) {
        for (int p = 1; ; p *= 2) if (p >= n) return p;
    }

    static int odd(int n) {
        do {
            if (n % 2 == 1) return n;
            n /= 2;
        } while (1 + 1 == 2 && !false);
    }

    static int innerBreak(int n) {
        while ((int) 3 > 2 ? true : false) {
            for (;;) if (++n % 5 == 0) break;
            if (n > 12) return n;
        }
    }

    static int atOnce() {
        do { return 8; } while (false);
    }

    static int either(boolean b) {
        if (b) return 1; else { return 2; }
    }

    public static void main(String[] args) {
        System.out.println(root(50) + " " + power(100) + " " + odd(48) + " " + innerBreak(0));
        System.out.println(atOnce() + " " + either(true) + " " + either(false));
        if (false) System.out.println("allowed, but not run");

        int a;
        if (true) a = 1;
        int b;
        while (true) {
            b = a + 1;
            break;
        }
        System.out.println(b);

        int never;
        if (false && never > 0) System.out.println(never);
        System.out.println(true || never > 0);
        if (true) return;
        System.out.println("reachable, but not run");
    }
}
