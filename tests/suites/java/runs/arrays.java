// Creation, initialisers, brackets after the name, and sharing.
class Main {
    static int[] primes = {2, 3, 5, 7};
    int cells[][] = {{1}, {2, 3}};

    static String show(int a[]) {
        if (a == null) return "null";
        String text = "[";
        for (int i = 0; i < a.length; i++) text += (i > 0 ? " " : "") + a[i];
        return text + "]";
    }

    static String show(int[] a[]) {
        String text = "[";
        for (int i = 0; i < a.length; i++) text += show(a[i]);
        return text + "]";
    }

    static void overwrite(int[] a) {
        a[0] = -1;
        a = new int[] {8};
        System.out.println(show(a));
    }

    static int[] fresh() {
        int[] a = {1, 2};
        return a;
    }

    public static void main(String[] args) {
        int n = 2, a[] = {n, n * n}, b[][] = {a, a, null, {}, {9,}};
        int[] c = {,}, d[] = new int[n][3];
        a[1]++;
        d[0][1] = 6;
        System.out.println(show(b) + " " + show(c) + " " + show(d) + " " + show(new Main().cells));

        int[][] triangle = new int[5][];
        System.out.println(show(triangle));
        for (int i = 0; i < triangle.length; i++) {
            triangle[i] = new int[i + 1];
            triangle[i][0] = triangle[i][i] = 1;
            for (int j = 1; j < i; j++) triangle[i][j] = triangle[i - 1][j - 1] + triangle[i - 1][j];
        }
        System.out.println(show(triangle));

        int[][][] cube = new int[2][3][4];
        int[][][] partial = new int[2][1][];
        cube[1][2][3] = 7;
        System.out.println(show(cube[0]) + " " + show(cube[1]) + " " + show(partial[1]));
        System.out.println(cube.length + " " + cube[0].length + " " + cube[0][0].length + " " + new int[0][5].length);
        System.out.println(show(new int[2][0]) + " " + show(new int[][] {new int[1], primes}));

        overwrite(primes);
        fresh()[0] = 5;
        System.out.println(show(primes) + " " + show(fresh()) + " " + (fresh() == fresh()) + " " + (b[0] == b[1]));
    }
}
