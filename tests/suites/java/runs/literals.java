// Every spelling of an int literal, and the escapes in string literals.
class Main {
    static void integers() {
        System.out.println(0 + " " + 00 + " " + 0x0 + " " + 0b0 + " " + -0);
        System.out.println(10 + " " + 010 + " " + 0x10 + " " + 0b10);
        System.out.println(0XaBcDeF + " " + 0B1101 + " " + 0007);
        System.out.println(2147483647 + " " + -2147483648 + " " + - 2147483648);
        System.out.println(0x7fffffff + " " + 0x80000000 + " " + 0xFFFFFFFF + " " + -0xFFFFFFFF);
        System.out.println(017777777777 + " " + 020000000000 + " " + 037777777777);
        System.out.println(0b11111111111111111111111111111110);
        System.out.println(0x000000000001 + " " + (0x1e+2) + " " + 0x0b1 + " " + 0x1f + " " + 0x1d);
        System.out.println(1_000_000 + " " + 0xFF_FF + " " + 0b1010__1010 + " " + 0_17);
    }

    static void strings() {
        System.out.println("");
        System.out.println("tab\there, \"quoted\", \'single\', 'plain', back\\slash");
        System.out.print("two\nlines\n");
        System.out.println("\\n is not a line end, and this ends in a backslash \\");
        System.out.println("\101\60\0601\477|\s|\351");
        System.out.println("\u0041\u00e9\u20AC \\u0041");
        System.out.println("é € 漢 😀");
        System.out.println("// no comment /* either */ %d {}");
        System.out.println(("\b" == "\10") + " " + ("\f" == "\14") + " " + ("\r" == "\15") + " " + ("\0" == ""));
    }

    public static void main(String[] args) {
        integers();
        strings();
        System.out.print(true);
        System.out.print(-1);
        System.out.println();
        System.out.println(false);
    }
}
