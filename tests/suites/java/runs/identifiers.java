// Names that begin with keywords, are keywords only elsewhere, or hold $, _ and letters beyond ASCII.
class Größe {
    int länge = 3;
    int 面積() { return länge * länge; }
}

class $ {
    static int $(int $) { return $ + 1; }
}

class classy {
    int thisOne = 1, superb = 2;
    boolean instanceofIt;
}

class Main {
    static int returned() { return 5; }
    static void newline() { System.out.println(); }

    public static void main(String[] arguments) {
        int integer = 1, iffy = 2, format = 3, done = 4, elsewhere = 5, whiled = 6, int1 = 7, new_ = 8;
        boolean trueish = false, falsehood = true, nullable = false;
        integer += returned();
        iffy++;
        done--;
        if (trueish) format++;
        elsewhere++;
        System.out.print(integer + iffy + format + done + elsewhere + whiled + int1 + new_);
        newline();
        System.out.println(trueish + " " + falsehood + " " + nullable);
        classy breakfast = new classy();
        System.out.println(breakfast.thisOne + breakfast.superb + " " + breakfast.instanceofIt);

        int var = 1, record = 2, yield = 3, sealed = 4, permits = 5, module = 6, length = 7, main = 8, out = 9;
        System.out.println(var + record + yield + sealed + permits + module + length + main + out);

        int a$b = 1, $1 = 2, __ = 3, _x = 4, If = 5, NULL = 6, π = 7, число = 8;
        System.out.println($.$(a$b) + $1 + __ + _x + If + NULL + π + число);
        System.out.println(new Größe().面積() + arguments.length);
    }
}
