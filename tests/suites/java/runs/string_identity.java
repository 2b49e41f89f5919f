// Equal literals and constant expressions are one object; any other concatenation makes a new one.
class Other {
    static String greeting = "hello";
    String own() { return "hello"; }
}

class Main {
    static boolean same(Object a, Object b) { return a == b; }

    public static void main(String[] args) {
        String hello = "hello";
        System.out.println(hello == "hello");
        System.out.println(hello != "Hello");
        System.out.println(hello == Other.greeting);
        System.out.println(same(hello, new Other().own()));
        System.out.println(same("A", "\101"));

        System.out.println(hello == "hel" + "lo");
        System.out.println("a3true" == "a" + (1 + 2) + true);
        System.out.println(hello == (1 < 2 ? "he" : "") + (String) "llo");

        String start = "hel";
        String built = start + "lo";
        System.out.println(built == hello);
        System.out.println(built == start + "lo");
        System.out.println(hello + "" == hello);
        System.out.println("anull" == "a" + null);
        Object alias = built;
        System.out.println(alias == built);
        built += "";
        System.out.println((String) alias == built);
        System.out.println(same(null, "null") + " " + same(null, null) + " " + (null == null));
    }
}
