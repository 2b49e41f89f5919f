// A constructor may not reach itself through this(...). Each cycle is one error, and is written on one line.
class Direct {
    Direct() { this(); } // error
}

class Pair {
    Pair() { this(1); } Pair(int n) { this(); } // error
}

class Triple {
    Triple(int n) { this(true); } Triple(boolean b) { this("s"); } Triple(String s) { this(1); } // error
}

class ByOverload {
    ByOverload(Object o) {}
    ByOverload(String s) { this(null); } // error
}

class Main {
    Main() { this(1); }
    Main(int n) { if (n > 0) new Main(n - 1); }

    public static void main(String[] args) {}
}
