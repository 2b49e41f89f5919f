// An int literal has 32 bits, and 2147483648 may only follow a unary minus.
class Main {
    public static void main(String[] args) {
        System.out.println(2147483647);
        System.out.println(2147483648); // error
        System.out.println(-2147483648);
        System.out.println(-2147483649); // error
        System.out.println(-(2147483648)); // error
        System.out.println(1 - 2147483648); // error
        System.out.println(99999999999999999999999); // error
        System.out.println(0xFFFFFFFF);
        System.out.println(0x100000000); // error
        System.out.println(037777777777);
        System.out.println(040000000000); // error
        System.out.println(0b100000000000000000000000000000000); // error
    }
}
