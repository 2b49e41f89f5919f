class Main {
    public static void main(String[] args) {
        java.util.ArrayList<String> names = new java.util.ArrayList<>(); // not supported: ArrayList
        System.out.println(names != null);
    }
}
