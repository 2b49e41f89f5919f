// && || and ?: skip operands; & | and ^ do not.
class Main {
    static boolean t(String name) { System.out.print(name); return true; }
    static boolean f(String name) { System.out.print(name); return false; }
    static int n(int value) { System.out.print("<" + value + ">"); return value; }
    static void show(boolean b) { System.out.println(" " + b); }
    static String sign(int n) { return n < 0 ? "negative" : n == 0 ? "zero" : "positive"; }

    public static void main(String[] args) {
        for (int i = 0; i < 4; i++) {
            boolean p = i >= 2, q = i % 2 == 1;
            System.out.print((p && q) + " " + (p || q) + " " + (p & q) + " " + (p | q) + " ");
            System.out.println((p ^ q) + " " + (p == q) + " " + (p != q) + " " + !p + " " + !!q);
        }
        show(f("a") && t("b"));
        show(t("a") || t("b"));
        show(f("a") & t("b"));
        show(t("a") | f("b"));
        show(t("a") ^ t("b"));
        show(f("a") && t("b") || t("c") && f("d"));
        show(!(t("a") && f("b")) && !(f("c") || f("d")));
        show((t("a") || f("b")) == (f("c") && t("d")));
        show(t("a") && false);
        show(f("a") || true);
        show(false && t("a"));
        show(false & t("a"));

        if (f("a") ? t("b") : !f("c")) System.out.println(" then");
        if (!(t("a") ? f("b") || f("c") : t("d"))) System.out.println(" then");
        System.out.println(n(1) + (f("a") ? n(2) : n(3)) * n(4));
        System.out.println(sign(-4) + " " + sign(0) + " " + sign(4));

        int[] none = null;
        show(none != null && none.length > 0);
        show(args.length == 0 || 1 / args.length > 0);
    }
}
