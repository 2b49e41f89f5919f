// Prefix and postfix ++ and -- on every kind of variable.
class Main {
    static int count;
    int field;

    Main self() { System.out.print("self "); return this; }
    int next() { return field++; }
    static int twice(int n) { return n++ + n; }

    public static void main(String[] args) {
        int x = 3;
        x = x++ + ++x;
        System.out.println(x);
        x = x-- - --x;
        System.out.println(x);
        System.out.println(x++ * x++ + " " + x);
        System.out.println(-x++ + " " + ~--x + " " + x);
        (x)++;
        --((x));
        (x) += 2;
        System.out.println(x + " " + twice(x) + " " + x);

        count = count++;
        System.out.println(count++ + " " + ++Main.count + " " + Main.count-- + " " + --count);

        Main m = new Main();
        m.self().field++;
        System.out.println(++m.self().field);
        System.out.println(m.next() + " " + m.next() + " " + m.field-- + " " + m.field);

        int[] a = {0, 10, 20};
        int i = 0;
        a[i++]++;
        --a[i++];
        System.out.println(a[a[0]++]++ + " " + a[i--]-- + " " + i);
        a[i++] = a[i--] + i;
        System.out.println(a[0] + " " + a[1] + " " + a[2] + " " + i);

        int edge = 2147483647;
        System.out.println(++edge + " " + edge-- + " " + edge);
    }
}
