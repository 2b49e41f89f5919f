class Square extends Rectangle {
    static int squares;

    Square(int side) {
        super(side, side);
        squares++;
    }

    String name() { return "square " + super.name(); }
    Square scaled() { return new Square(width * Main.scale); }
}

class Rectangle extends Shape {
    protected int width, height;

    Rectangle(int width, int height) {
        this.width = width;
        this.height = height;
    }

    String name() { return "rectangle"; }
    int area() { return width * height; }
    Rectangle scaled() { return new Rectangle(width * Main.scale, height * Main.scale); }
}
