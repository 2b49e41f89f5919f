// Only the low five bits of a shift count matter, and >>> fills with zeros.
class Main {
    static String bits(int n) {
        String text = "";
        for (int i = 31; i >= 0; i--) text += n >>> i & 1;
        return text;
    }

    static int ones(int n) {
        int count = 0;
        for (; n != 0; n &= n - 1) count++;
        return count;
    }

    static int rotate(int n, int by) { return n << by | n >>> -by; }

    public static void main(String[] args) {
        int[] counts = {0, 1, 31, 32, 33, 64, -1, -32, -2147483648};
        for (int i = 0; i < counts.length; i++) {
            int c = counts[i];
            System.out.println(c + ": " + (5 << c) + " " + (-5 >> c) + " " + (-5 >>> c) + " " + (5 >>> c));
        }
        System.out.println((1 << 32) + " " + (1 << -1) + " " + (-8 >> 33) + " " + (-8 >>> 32) + " " + (-8 >>> 60));

        int a = 0xF0F0A5A5;
        int b = 0x0FF0FF00;
        System.out.println(bits(a & b));
        System.out.println(bits(a | b));
        System.out.println(bits(a ^ b));
        System.out.println(bits(~a));
        System.out.println(bits(rotate(a, 4)));
        System.out.println(ones(a) + " " + ones(-1) + " " + ones(0));
        System.out.println((a << 8 >> 8) + " " + (a << 8 >>> 8) + " " + (a >>> 32) + " " + (a >> 35));
        a >>>= 36;
        b <<= -28;
        System.out.println(a + " " + b);
    }
}
