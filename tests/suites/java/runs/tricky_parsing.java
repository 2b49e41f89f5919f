// Text that reads in two ways until a later token settles it.
class A {
    int n = 4;
    A[] more;
};

;

class Main {
    static int pair(boolean p, boolean q) { return (p ? 2 : 0) + (q ? 1 : 0); };
    static int row()[] { return new int[] {5, 6,}; }

    static public void main(String args[]) {
        int a = 10, b = 3;
        Object x = new A();
        System.out.println((a) - b);
        System.out.println((a) + (b));
        System.out.println((int) - b);
        System.out.println((int) + a - (int) (b));
        System.out.println(((A) x).n + ((A) (x)).n + ((A) (Object) (A) x).n);
        System.out.println((boolean) !(a < b));
        System.out.println((x) instanceof A);
        System.out.println(- -a + " " + - - -a + " " + -+-a + " " + ~-a + " " + (a - -b) + " " + (a+-+b));
        System.out.println(a+++b);
        System.out.println(a---b);
        System.out.println(a++ + ++b);
        System.out.println((a)-- - b);
        System.out.println(a-->b);
        System.out.println(pair(a < b, b > a) + pair(b < a, a >> 1 > b - 1));

        A[] list = {(A) x};
        list[0].more = list;
        A [ ] [ ] table = {list, {}};
        System.out.println((list[0]).n - (table[0][0].more)[0].n + (table).length);
        System.out.println(new A().n + new int[] {1, 2}[1] + new int[3].length + (new int[2])[1] + row()[1]);
        new A();

        for (int i = 0; i < 3; i++)
            if (i > 0)
                if (i > 1) System.out.println("inner then");
                else System.out.println("inner else");
        if (a > b) while (a < b) if (a > 0) a++; else System.out.println("belongs to the last if");
        if (a < b); else System.out.println("empty then");
        {;;{}}

        /* a comment // with a line comment in it */ System.out.println(a /* between */ / /**/ b);
        // a line comment /* does not open a block
        /** stars ** and a " quote /* do not nest ***/
        /*/ still a comment */
        System
            . out
            . println(a/b//*
            );
    }
}
