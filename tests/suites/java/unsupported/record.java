record Point(int x, int y) {} // not supported: record

class Main {
    public static void main(String[] args) {
        System.out.println(1);
    }
}
