// An initialiser may not read, by its simple name, its own field or a later one.
class Main {
    int early = late; // error
    int self = self + 1; // error
    int updated = late++; // error
    int compound = (late += 1); // error
    int a = b, b = 1; // error
    int size = row.length; // error
    int qualified = this.late;
    int assigned = (late = 2);
    int fromStatic = last;
    int late = 1;
    int[] row = {late};

    static int first = last; // error
    static int own = own * 2; // error
    static int[] list = {1, last}; // error
    static int viaClass = Main.last;
    static int viaMethod = peek();
    static int last = 1;

    static int peek() { return last; }

    public static void main(String[] args) {}
}
