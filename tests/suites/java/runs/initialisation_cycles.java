// While a class is being initialised, its later fields still have their default values.
class Ping {
    static int before = 1;
    static int value = Pong.value + 10;
    static int after = 2;
}

class Pong {
    static String saw = Ping.before + " " + Ping.value + " " + Ping.after;
    static int value = Ping.value + 100;
}

class Single {
    static Single instance = new Single();
    static int kept;
    static int reset = 0;
    static int limit = 7;
    int copy = limit;

    Single() {
        kept++;
        reset++;
    }
}

class Root {
    static int early = Branch.size;
}

class Branch extends Root {
    static int size = 5;
}

class Forward {
    static int a = Forward.c + 1, b = peek(), c = 30;
    int x = this.y + 1;
    int first = (z = 4) + 1;
    int y = 9, z;

    static int peek() { return c + a; }
}

class Main {
    public static void main(String[] args) {
        System.out.println(Ping.value + " " + Pong.value + " " + Pong.saw);
        System.out.println(Single.kept + " " + Single.reset + " " + Single.instance.copy + " " + new Single().copy);
        System.out.println(Branch.size + " " + Root.early);
        Forward f = new Forward();
        System.out.println(Forward.a + " " + Forward.b + " " + f.x + " " + f.y + " " + f.first + " " + f.z);
    }
}
