// Takes the mean of no values.
class Main {
    static int mean(int sum, int count) {
        return sum / count; // fault
    }

    public static void main(String[] args) {
        for (int count = 2; count >= 0; count--) System.out.println(mean(12, count));
        System.out.println("not reached");
    }
}
