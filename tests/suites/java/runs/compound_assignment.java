// A compound assignment finds its target once and reads it before the right-hand side.
class Main {
    static int total = 5;
    int field = 7;

    static int clobber() { total = 1000; return 2; }
    static int at(int i) { System.out.print("at "); return i; }
    Main self() { System.out.print("self "); return this; }
    int reset() { field = 0; return 3; }

    public static void main(String[] args) {
        int x = 100;
        System.out.println((x += 7) + " " + (x -= 10) + " " + (x *= -3) + " " + (x /= 4) + " " + (x %= 50));
        System.out.println((x <<= 3) + " " + (x >>= 1) + " " + (x >>>= 24));
        System.out.println((x &= 0x3c) + " " + (x |= 3) + " " + (x ^= 21));
        x += (x = 3);
        System.out.println(x);
        x *= 2 + 1;
        System.out.println(x);
        x -= x += x *= 2;
        System.out.println(x);

        int y = 9;
        x ^= y ^= x ^= y;
        System.out.println(x + " " + y);

        total += clobber();
        System.out.println(total);
        Main m = new Main();
        m.self().field *= m.reset();
        System.out.println(m.field);

        int[] a = {1, 2, 3, 4};
        int i = 0;
        a[i++] += 10;
        a[at(i)] <<= at(3);
        a[2] += a[2] = 50;
        a[i += 2] -= i;
        System.out.println(a[0] + " " + a[1] + " " + a[2] + " " + a[3] + " " + i);

        boolean b = true;
        System.out.println((b &= i > 5) + " " + (b |= i > 1) + " " + (b ^= true));
        b &= at(1) == 1;
        boolean[] flags = {b, true};
        flags[at(1)] |= at(0) == 1;
        flags[0] ^= flags[1];
        System.out.println(flags[0] + " " + flags[1]);
    }
}
