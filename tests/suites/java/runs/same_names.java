// Classes, methods and variables have separate names; a local shadows a field and a variable obscures a class.
class item {
    int item;

    item(int item) { this.item = item; }
    item item() { return new item(item + 1); }
    int item(item item) { return item.item + this.item; }
}

class Left {
    static String who = "class Left";
}

class Right {
    String who = "variable Left";
    int length = 40;
    int length() { return 2; }
}

class Main {
    static int x = 1;

    static int x() { return x * 10; }

    public static void main(String[] args) {
        item item = new item(5);
        System.out.println(item.item(item.item()) + " " + ((item) item).item().item);

        System.out.println(Left.who);
        {
            Right Left = new Right();
            System.out.println(Left.who + " " + (Left.length + Left.length()));
            Left typed = new Left();
            System.out.println(typed.who);
        }
        System.out.println(Left.who);

        for (int x = 7; x < 8; x++) System.out.println(x + " " + x() + " " + Main.x);
        {
            boolean x = true;
            System.out.println(x);
        }
        int before = x, x = before + 1, after = x;
        System.out.println(before + " " + after + " " + x());
        int String = 3;
        String Object = "name " + String;
        System.out.println(Object);
    }
}
