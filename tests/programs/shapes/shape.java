class Shape {
    static int made;
    static Shape unit = new Square(1);

    protected int id = ++made;
    Canvas canvas;

    String name() { return "shape"; }
    int area() { return 0; }
    Shape scaled() { return this; }

    String describe() {
        String share = canvas == null ? "" : " of " + canvas.area();
        return name() + " " + id + ", area " + area() + share;
    }
}
