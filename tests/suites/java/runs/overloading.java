// The most specific applicable method is chosen, by the static types of the arguments.
class A {}
class B extends A {}
class C extends B {}

class Main {
    static String f() { return "nothing"; }
    static String f(int n) { return "int"; }
    static String f(boolean b) { return "boolean"; }
    static String f(String s) { return "String"; }
    static String f(Object o) { return "Object"; }
    static String f(A a) { return "A"; }
    static String f(B b) { return "B"; }
    static String f(int[] a) { return "int[]"; }
    static String f(A[] a) { return "A[]"; }
    static String f(Object[] a) { return "Object[]"; }

    static String chain(A a) { return "A"; }
    static String chain(C c) { return "C"; }
    static String chain(Object o) { return "Object"; }

    // The first two are ambiguous for (B, B) until the third is seen.
    static String two(A a, B b) { return "AB"; }
    static String two(B b, A a) { return "BA"; }
    static String two(B b, B c) { return "BB"; }
    static String two(Object a, Object b) { return "OO"; }

    static int convert(boolean b) { return b ? 1 : 0; }
    static boolean convert(int n) { return n != 0; }

    public static void main(String[] args) {
        C c = new C();
        A a = c;
        System.out.println(f() + " " + f(1) + " " + f(1 < 2) + " " + f(1 + "") + " " + f(new Object()));
        System.out.println(f(a) + " " + f(c) + " " + f((Object) c) + " " + f((B) a) + " " + f((String) null));
        System.out.println(f(new int[0]) + " " + f(new boolean[0]) + " " + f(new int[0][]));
        System.out.println(f(new C[0]) + " " + f(new C[0][]) + " " + f(args));
        System.out.println(chain(null) + " " + chain(new B()) + " " + chain("s"));
        System.out.println(two(a, c) + " " + two(c, a) + " " + two(c, c) + " " + two(a, a) + " " + two(null, null));
        System.out.println(f(true ? c : a) + " " + f(false ? null : c) + " " + f(a = new B()) + " " + (a == c));
        System.out.println(f(convert(convert(7))) + " " + f(convert(7)));
    }
}
