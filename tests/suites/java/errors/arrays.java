// Indices, lengths, initialisers and array types that do not fit.
class Main {
    public static void main(String[] args) {
        int n = 1;
        int[] a = new int[2];
        int[][] grid = new int[2][];
        Object o = a;
        n = n[0]; // error
        n = a[0][0]; // error
        o = o[0]; // error
        o = "text"[0]; // error
        n = a[true]; // error
        n = a[null]; // error
        a = new int["2"]; // error
        grid = new int[2][false]; // error
        a[0] = true; // error
        grid[0] = 1; // error
        a = grid; // error
        a = new boolean[2]; // error
        Object[] objects = a; // error
        String[] words = new Object[1]; // error
        a.length = 3; // error
        a.length++; // error
        n = a.length(); // error
        n = a.size; // error
        n = o.length; // error
        int[] mixed = {1, true}; // error
        int[] deep = {{1}}; // error
        int[][] shallow = {1}; // error
        int scalar = {1}; // error
        Object object = {1}; // error
        a = new int[] {null}; // error
        int row[] = a, single = a; // error
    }
}
