// Each pair of neighbouring precedence levels, and associativity.
class Main {
    public static void main(String[] args) {
        int a = 2, b = 3, c = 20, d = 7;
        boolean t = true, f = false;
        System.out.println(~a * b);
        System.out.println(a + b * c - d % a);
        System.out.println(c - d - a);
        System.out.println(c / b / a);
        System.out.println(c / b * d % 5);
        System.out.println(a << b + 1);
        System.out.println(c >> 1 << b >>> a);
        System.out.println(c < a << d);
        System.out.println(a < b == c > d);
        System.out.println(a == b == f);
        System.out.println(f & a != b == f);
        System.out.println(d ^ b & a);
        System.out.println(d | b ^ a);
        System.out.println(f && f | t);
        System.out.println(t || t && f);
        System.out.println(!t & f);
        System.out.println(t || f ? a : b);
        System.out.println(t ? a : f ? b : c);
        System.out.println(t ? f ? a : b : c);
        System.out.println(t ? a : b + c);
        System.out.println(t ? a = 9 : b);
        a += b = f ? c : d;
        System.out.println(a + " " + b);

        String s = "s";
        System.out.println(s + a instanceof String == t);
        System.out.println(f != s instanceof String && t);
        System.out.println(a + b + s + a + b + a * b);
    }
}
