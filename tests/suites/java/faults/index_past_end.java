// Reads one element too many.
class Main {
    public static void main(String[] args) {
        int[] a = {1, 2, 3};
        for (int i = 0; i <= a.length; i++) {
            System.out.println(a[i]); // fault
        }
        System.out.println("not reached");
    }
}
