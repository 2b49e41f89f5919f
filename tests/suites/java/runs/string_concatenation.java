// + and += with every kind of operand, including null.
class Main {
    static String log;
    String name;

    static String note(String s) { log += s; return s; }

    static String reversed(int n) { return n < 10 ? "" + n : n % 10 + reversed(n / 10); }

    public static void main(String[] args) {
        String none = null;
        System.out.println(none);
        System.out.print(none);
        System.out.println(none + none);
        System.out.println("a" + null + 1 + true);
        System.out.println(null + "a");
        System.out.println(false + none + -2147483648);
        System.out.println(1 + 2 + "3" + 4 + 5 + (6 + 7));

        String s = "x";
        String kept = s;
        s += 1 + 2;
        s += 1 < 2;
        s += null;
        s += s;
        System.out.println(s + " " + kept);
        s += s = "!";
        System.out.println(s);
        none += 0;
        System.out.println(none);

        System.out.println(note("a") + (note("b") + note("c")) + log);
        log += note("lost");
        System.out.println(log);

        String[] words = new String[2];
        int i = 0;
        words[i++] += "first";
        words[i] = "" + i++ + i++;
        Main m = new Main();
        System.out.println(m.name += words[0] += false);
        System.out.println(m.name + " " + words[0] + " " + words[1] + " " + i);
        System.out.println(reversed(1234500));
    }
}
