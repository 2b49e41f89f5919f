// Makes ever shorter arrays.
class Main {
    public static void main(String[] args) {
        for (int size = 1; size > -2; size--) {
            int[] a = new int[size]; // fault
            System.out.println(a.length);
        }
        System.out.println("not reached");
    }
}
