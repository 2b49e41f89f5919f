// Backtracking over boolean arrays.
class Board {
    private int size;
    private int[] column;
    private boolean[] taken, rising, falling;
    int solutions;

    Board(int size) {
        this.size = size;
        column = new int[size];
        taken = new boolean[size];
        rising = new boolean[2 * size];
        falling = new boolean[2 * size];
    }

    void place(int row) {
        if (row == size) {
            if (solutions++ == 0 && size == 6) print();
            return;
        }
        for (int c = 0; c < size; c++) {
            if (taken[c] || rising[row + c] || falling[row - c + size]) continue;
            column[row] = c;
            taken[c] = rising[row + c] = falling[row - c + size] = true;
            place(row + 1);
            taken[c] = rising[row + c] = falling[row - c + size] = false;
        }
    }

    private void print() {
        for (int row = 0; row < size; row++) {
            for (int c = 0; c < size; c++) System.out.print(column[row] == c ? "Q" : ".");
            System.out.println();
        }
    }
}

class Main {
    public static void main(String[] args) {
        for (int size = 1; size <= 7; size++) {
            Board board = new Board(size);
            board.place(0);
            System.out.println(size + ": " + board.solutions);
        }
    }
}
