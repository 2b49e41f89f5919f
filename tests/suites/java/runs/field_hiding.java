// Fields and static methods are chosen by the static type.
class Top {
    int value = 1;
    int only = 10;
    static String label = "top";

    static String kind() { return "Top"; }
    int topValue() { return value; }
    String topKind() { return kind(); }
}

class Middle extends Top {
    String value = "two";
    int label = 20;

    static String kind() { return "Middle"; }
    String both() { return value + " " + super.value + " " + label + " " + super.label; }
}

class Bottom extends Middle {
    boolean value = true;

    String all() { return this.value + " " + super.value + " " + ((Top) this).value + " " + super.only; }

    void change() {
        value = false;
        super.value += "!";
        ((Top) this).value += 5;
        super.only++;
    }

    String kinds() { return kind() + " " + super.kind() + " " + Top.kind(); }
}

class Main {
    public static void main(String[] args) {
        Bottom bottom = new Bottom();
        Middle middle = bottom;
        Top top = bottom;
        System.out.println(top.value + " " + middle.value + " " + bottom.value);
        System.out.println(bottom.all());
        bottom.change();
        System.out.println(bottom.all());
        top.value *= 7;
        System.out.println(bottom.topValue() + " " + bottom.both());
        System.out.println(top.label + " " + bottom.label);
        System.out.println(top.kind() + " " + bottom.kind() + " " + bottom.topKind());
        System.out.println(bottom.kinds());
    }
}
