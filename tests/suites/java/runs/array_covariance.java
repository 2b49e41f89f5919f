// An array keeps its element type, whatever type it is seen through.
class Fruit { String name() { return "fruit"; } }
class Apple extends Fruit { String name() { return "apple"; } }
class Russet extends Apple { String name() { return "russet"; } }

class Main {
    static String mark(boolean b) { return b ? "x" : "."; }

    static void classify(Object o) {
        System.out.print(mark(o instanceof Object[]) + mark(o instanceof Fruit[]) + mark(o instanceof Apple[]));
        System.out.print(mark(o instanceof String[]) + mark(o instanceof int[]) + mark(o instanceof boolean[]));
        System.out.println(mark(o instanceof Object[][]) + mark(o instanceof Fruit[][]) + mark(o instanceof int[][]));
    }

    public static void main(String[] args) {
        Object[] all = {
            new Object[0], new Fruit[] {new Apple()}, new Russet[0], args, new int[0], new boolean[0],
            new int[1][1], new Apple[1][], new int[1][][], new Fruit(), null,
        };
        for (int i = 0; i < all.length; i++) classify(all[i]);
        classify((new Apple[1][1])[0]);

        Fruit[] fruits = new Apple[3];
        fruits[0] = new Apple();
        fruits[1] = new Russet();
        fruits[2] = null;
        Apple[] apples = (Apple[]) fruits;
        System.out.println(apples[0].name() + " " + apples[1].name() + " " + (apples == fruits));

        Object[] rows = new int[2][];
        rows[1] = new int[] {4, 5};
        System.out.println(((int[][]) rows)[1][0] + ((int[]) rows[1])[1]);

        Fruit[][] crates = new Fruit[1][];
        crates[0] = apples;
        Object whole = crates;
        System.out.println(((Fruit) ((Object[][]) whole)[0][1]).name());

        all[0] = all;
        System.out.println(((Object[]) ((Object[]) all[0])[0]).length);
    }
}
