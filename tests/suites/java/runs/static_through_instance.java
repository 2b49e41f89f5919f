// The expression before a static member is evaluated and then ignored, even if it is null.
class Counter {
    static int count;
    static int[] history = new int[2];
    int id = ++count;

    static int plus(int n) { return count + n; }
    int viaThis() { return this.count + this.plus(id); }
}

class SubCounter extends Counter {}

class Main {
    static Counter none() { System.out.print("none "); return null; }
    static int n(int value) { System.out.print("argument "); return value; }

    public static void main(String[] args) {
        Counter a = new Counter();
        Counter b = new SubCounter();
        a.count += 10;
        SubCounter.count++;
        System.out.println(b.count + " " + Counter.count + " " + a.id + " " + b.id + " " + b.viaThis());

        Counter missing = null;
        System.out.println(missing.count + " " + missing.plus(1) + " " + ((Counter) null).count);
        System.out.println(none().count);
        System.out.println(none().plus(n(2)));
        none().count = n(3);
        none().count *= n(4);
        none().count++;
        none().history[1] = n(5);
        System.out.println(Counter.count + " " + SubCounter.history[1]);
        System.out.println(new Counter().count);

        Counter[] slots = new Counter[2];
        int i = 0;
        System.out.println(slots[i++].count + slots[i++].plus(i) + " " + i);
    }
}
