interface Shape { // not supported: interface
    int area();
}

class Main {
    public static void main(String[] args) {
        System.out.println(1);
    }
}
