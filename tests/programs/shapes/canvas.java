class Canvas {
    private Shape[] shapes;
    private int count;

    Canvas(int capacity) { shapes = new Shape[capacity]; }

    Canvas add(Shape shape) {
        shapes[count++] = shape;
        shape.canvas = this;
        return this;
    }

    int area() {
        int sum = 0;
        for (int i = 0; i < count; i++) sum += shapes[i].area();
        return sum;
    }

    Shape largest() {
        Shape best = shapes[0];
        for (int i = 1; i < count; i++) if (shapes[i].area() > best.area()) best = shapes[i];
        return best;
    }

    void print() {
        for (int i = 0; i < count; i++) System.out.println(shapes[i].describe());
    }
}
