// Operands of the wrong type.
class Other {}

class Main {
    static void nothing() {}

    public static void main(String[] args) {
        int n = 1;
        boolean b = true;
        String s = "s";
        Main m = new Main();
        n = n + b; // error
        n = s - 1; // error
        n = m * 2; // error
        n = n / null; // error
        n = n << b; // error
        n = n & b; // error
        n = -b; // error
        n = +s; // error
        n = ~b; // error
        b = !n; // error
        b = n && b; // error
        b = b || s; // error
        b = b < b; // error
        b = s >= s; // error
        b = 1 < n < 3; // error
        b = n == b; // error
        b = n != null; // error
        b = s == m; // error
        b = m == new Other(); // error
        b = n & 1 == 0; // error
        s = null + null; // error
        s = s + nothing(); // error
        b++; // error
        --s; // error
        n += b; // error
        n += s; // error
        b += b; // error
        s -= 1; // error
        b |= n; // error
        n >>>= b; // error
    }
}
