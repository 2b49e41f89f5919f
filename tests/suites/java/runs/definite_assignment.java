// Locals without an initialiser that every path assigns before they are read.
class Main {
    static void conditions(int n) {
        int a;
        if (n > 0 && (a = n * 2) > 2) System.out.println("and " + a);
        int b;
        if (n <= 0 || (b = n * 3) < 0) System.out.println("or"); else System.out.println("or " + b);
        int c;
        if (!(n > 0 && (c = n + 4) > 0)) System.out.println("not"); else System.out.println("not " + c);
        int d;
        if (n > 0 ? (d = n) > 1 : false) System.out.println("choice " + d);
        int e;
        System.out.println(n > 0 && (e = -n) < 0 ? e : 0);
        int f;
        if (n > 0 & (f = n + 5) > 0) System.out.print("both ");
        System.out.println(f);
    }

    static void statements(int n) {
        String size;
        if (n < 1) size = "small";
        else if (n < 10) size = "medium";
        else return;

        int last;
        do last = n++; while (last < 3);
        int tested;
        while ((tested = n) < 6) n++;
        for (int i = 0, step; i < 7; i += step) {
            if (i == 0) {
                step = 1;
                continue;
            }
            step = i;
            System.out.print(i + " ");
        }
        int own = (own = 2) * own, copy = own + 1;
        System.out.println(size + " " + last + " " + tested + " " + copy);
    }

    public static void main(String[] args) {
        conditions(0);
        conditions(2);
        statements(0);
        statements(8);
        statements(20);
    }
}
