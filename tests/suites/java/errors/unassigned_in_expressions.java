// Reads of locals that && || ! ?: and constants leave unassigned on some path.
class Main {
    static void plain() {
        int a, b, c, d;
        int[] row;
        Main m;
        System.out.println(a); // error
        b++; // error
        c += 1; // error
        d = d + 1; // error
        row[0] = 1; // error
        m.plain(); // error
        int self = self + 1; // error
    }

    static void operators(boolean p) {
        int a, b, c, d, e, f, g, h;
        if (p && (a = 1) > 0) System.out.println(a);
        else System.out.println(a); // error
        if (p || (b = 1) > 0) System.out.println(b); // error
        if (!(p && (c = 1) > 0)) System.out.println(c); // error
        boolean q = p && (d = 1) > 0;
        if (q) System.out.println(d); // error
        int n = p ? (e = 1) : 2;
        System.out.println(e); // error
        if (p ? (f = 1) > 0 : true) System.out.println(f); // error
        q = (p && (g = 1) > 0) || g > 0; // error
        n = h + (h = 1); // error
    }

    static void constants(boolean p) {
        int a, b, c, d, e;
        if (false) a = 1;
        System.out.println(a); // error
        if (false && b > 0) System.out.println(b);
        if (true && b > 0) {} // error
        if (false & c > 0) {} // error
        boolean always = true;
        if (always) d = 1;
        System.out.println(d); // error
        if (1 > 2) System.out.println(e);
        if (1 < 2) System.out.println(e); // error
    }

    public static void main(String[] args) {}
}
