// Arithmetic wraps and division truncates, in constants as at run time.
class Main {
    static void all(int a, int b) {
        System.out.println((a + b) + " " + (a - b) + " " + a * b + " " + a / b + " " + a % b);
        System.out.println((a < b) + " " + (a <= b) + " " + (a > b) + " " + (a >= b) + " " + (a == b) + " " + (a != b));
    }

    public static void main(String[] args) {
        int max = 2147483647;
        int min = -2147483648;
        all(7, 2);
        all(-7, 2);
        all(7, -2);
        all(-7, -2);
        all(max, 1);
        all(max, max);
        all(min, -1);
        all(min, max);
        all(max, min);
        all(65536, 65536);
        System.out.println(-min + " " + +min + " " + ~min + " " + (max + 1 > max));
        System.out.println(min / 2 + " " + (min + 1) / 4 + " " + (min + 1) % 4);

        System.out.println(2147483647 + 1);
        System.out.println(-2147483648 - 1);
        System.out.println(-2147483648 / -1);
        System.out.println(-2147483648 % -1);
        System.out.println(- -2147483648);
        System.out.println(46341 * 46341 / 2);
        System.out.println(-7 / 2 + " " + -7 % 2 + " " + 7 % -2);
        min /= -1;
        System.out.println(min);

        // A constant division by zero is no error while it is not run.
        if (args.length > 0) System.out.println(1 / 0 + 1 % 0);

        int factorial = 1;
        for (int i = 1; i <= 34; i++) {
            factorial *= i;
            if (i % 4 == 1 || i == 34) System.out.println(i + "! = " + factorial);
        }
    }
}
