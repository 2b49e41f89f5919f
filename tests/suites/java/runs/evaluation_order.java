// Operands, receivers, arguments and indices are evaluated once, from left to right.
class Main {
    static int shared;
    int field;

    static int n(int value) { System.out.print(value + " "); return value; }
    static int[] row(int[] a) { System.out.print("row "); return a; }
    static int bump() { shared += 10; return 1; }
    static int digits(int a, int b, int c) { return a * 100 + b * 10 + c; }
    Main self() { System.out.print("self "); return this; }
    int plus(int k) { return field + k; }

    public static void main(String[] args) {
        System.out.println(n(1) + n(2) * n(3) - n(4));
        System.out.println(n(5) > n(6));
        System.out.println(n(7) <= n(8));
        System.out.println(digits(n(1), digits(n(0), n(0), n(2)), n(3)));
        System.out.println(shared + bump() + shared);

        int x = 1;
        System.out.println(x + (x = 5) * x);
        System.out.println(digits(x, x = 2, x));

        int[] a = {n(10), n(20), n(30)};
        row(a)[n(1)] = n(9);
        System.out.println(row(a)[n(1)]);
        int i = 0;
        a[i] = i = 2;
        System.out.println(a[0] + " " + a[2] + " " + i);

        // The array is chosen before the index or the right-hand side replaces it.
        int[] old = a;
        int[] other = {2, 1, 0};
        System.out.println(a[(a = other)[0]] + " " + a[2]);
        a[1] = (a = old)[2];
        System.out.println(other[1] + " " + a[1]);

        Main first = new Main();
        Main second = new Main();
        first.self().field = n(4);
        System.out.println(first.self().plus(n(3)));
        Main m = first;
        m.field = (m = second).field + 50;
        System.out.println(first.field + " " + m.field);
        System.out.println(m.plus((m = first).field) + " " + m.field);

        int[][] grid = new int[n(2)][n(3)];
        grid[n(1)][n(2)] = n(6);
        System.out.println(grid[1][2]);
    }
}
