// Where break, continue and return go in each kind of loop.
class Main {
    static int step(int i) { System.out.print("+"); return i + 1; }
    static boolean below(int i, int limit) { System.out.print("?"); return i < limit; }

    static void firstPair(int product) {
        for (int a = 2; a < product; a++)
            for (int b = 2; b <= a; b++)
                if (a * b == product) {
                    System.out.println(a + "*" + b);
                    return;
                }
        System.out.println("prime");
    }

    public static void main(String[] args) {
        for (int i = 0; below(i, 9); i = step(i)) {
            if (i % 2 == 0) continue;
            if (i == 5) break;
            System.out.print(i);
        }
        System.out.println();

        int n = 0;
        do {
            if (++n % 2 == 0) continue;
            System.out.print(n);
        } while (below(n, 4));
        System.out.println();
        do System.out.println("once"); while (n < 0);

        while (below(n, 8)) {
            if (n++ == 5) continue;
            System.out.print(n);
        }
        System.out.println();

        for (int low = 0, high = low + 5; low < high; low++, high--) System.out.print(low + ":" + high + " ");
        for (n = 0, System.out.print("start "); n < 3; System.out.print(n), n++);
        System.out.println();

        for (int row = 0; row < 4; row++) {
            int column = 0;
            while (true) {
                if (column > row) break;
                do {
                    if (column == 1) break;
                    System.out.print(column);
                } while (false);
                column++;
            }
            if (row == 2) continue;
            System.out.print("|");
        }
        System.out.println();
        firstPair(35);
        firstPair(13);
    }
}
