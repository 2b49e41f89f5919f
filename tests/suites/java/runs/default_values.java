// Fields and array elements start as 0, false or null.
class Holder {
    static int count;
    static boolean flag;
    static String text;
    static Holder[] all;

    public int n;
    protected boolean b;
    String s;
    Object o;
    Holder next;
    int[] numbers;

    String show() { return n + " " + b + " " + s + " " + (o == null) + " " + (next == null) + " " + (numbers == null); }
}

class Wider extends Holder {
    int extra;
}

class Main {
    public static void main(String[] args) {
        System.out.println(Holder.count + " " + Holder.flag + " " + Holder.text + " " + (Holder.all == null));
        for (int round = 0; round < 2; round++) {
            Wider w = new Wider();
            int[] numbers = new int[3];
            System.out.println(w.show() + " " + w.extra + " " + numbers[2]);
            w.n = w.extra = numbers[2] = 9;
            w.b = true;
            w.s = "set";
            w.o = w.next = w;
            w.numbers = numbers;
            System.out.println(w.show() + " " + w.extra + " " + numbers[2]);
        }
        System.out.println((new boolean[1])[0] + " " + (new String[1])[0] + " " + ((new Holder[1])[0] == null));
        System.out.println((new boolean[2][2])[1][1] + " " + (new String[2][2])[1][0]);
        System.out.println((new int[2][])[1] == null);
        System.out.println(args.length);
    }
}
