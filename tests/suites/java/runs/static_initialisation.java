// A class is initialised once, after its superclass, at the first use that needs it.
class Log {
    static int say(String text) { System.out.println(text); return 1; }
}

class Parent { static int p = Log.say("init Parent"); static void greet() { Log.say("greet"); } }
class Child extends Parent { static int c = Log.say("init Child"); }
class Upper { static int u = Log.say("init Upper"); }
class Lower extends Upper { static int l = Log.say("init Lower"); }
class Unused { static int u = Log.say("init Unused"); }
class Written { static int w = Log.say("init Written"); }
class Updated { static int u = Log.say("init Updated"); }
class Called { static int c = Log.say("init Called"); static void take(int n) { Log.say("take " + n); } }
class Made { static int m = Log.say("init Made"); Made(int n) { Log.say("Made " + n); } }
class Late { static int l = Log.say("init Late"); }
class Launcher { static int first = Log.say("init Launcher"); }

class Main extends Launcher {
    static int second = Log.say("init Main");

    static int late(boolean use) { return use ? Late.l : 0; }

    public static void main(String[] args) {
        Log.say("main");
        Unused[] unused = new Unused[2];
        Object o = unused[0];
        Log.say("no use " + (o instanceof Unused) + " " + ((Unused) o == null));

        // Only the class that declares the member is initialised.
        Log.say("inherited " + Child.p);
        Child.greet();
        Log.say("own " + Child.c);
        new Lower();
        new Lower();

        Written.w = Log.say("right-hand side") + 4;
        Updated.u += Log.say("right-hand side");
        Log.say(Written.w + " " + Updated.u);
        Called.take(Log.say("argument"));
        new Made(Log.say("argument"));

        for (int i = 0; i < 4; i++) Log.say("late " + late(i >= 2));
    }
}
