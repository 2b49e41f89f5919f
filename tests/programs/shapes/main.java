// The classes of this folder refer to each other in a cycle, and so do their static initialisers.
class Main {
    static int scale = 2;

    public static void main(String[] args) {
        Canvas canvas = new Canvas(4);
        canvas.add(new Rectangle(2, 3)).add(new Square(4)).add(Shape.unit);
        canvas.add(new Square(1).scaled());
        canvas.print();
        System.out.println(canvas.largest().describe());
        System.out.println(new Shape().describe());
        System.out.println(Shape.made + " shapes, " + Square.squares + " squares");
    }
}
