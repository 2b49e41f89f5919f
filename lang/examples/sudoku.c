// Solves sudokus by backtracking, always at the cell with the fewest candidates.
#include <stdbool.h>
#include <stdio.h>

enum { BOX = 3, SIDE = BOX * BOX, ALL = (1 << SIDE) - 1 };

typedef unsigned short Digits; // bit d - 1 stands for the digit d

typedef struct {
  unsigned char cell[SIDE][SIDE];
  Digits row[SIDE], column[SIDE], box[BOX][BOX];
} Board;

typedef struct {
  int solutions;
  long placements;
  Board first;
} Search;

static int countDigits(Digits set) {
  int n = 0;
  for (; set; set &= set - 1) n++;
  return n;
}

static Digits candidates(const Board *b, int r, int c) {
  return ALL & ~(b->row[r] | b->column[c] | b->box[r / BOX][c / BOX]);
}

// Fails, changing nothing, if the digit clashes with one on the board.
static bool place(Board *b, int r, int c, int digit) {
  Digits bit = 1 << (digit - 1);
  if (!(candidates(b, r, c) & bit)) return false;
  b->cell[r][c] = digit;
  b->row[r] |= bit;
  b->column[c] |= bit;
  b->box[r / BOX][c / BOX] |= bit;
  return true;
}

// Returns false when the board is full.
static bool tightestCell(const Board *b, int *row, int *column) {
  int fewest = SIDE + 1;
  for (int r = 0; r < SIDE; r++) {
    for (int c = 0; c < SIDE; c++) {
      if (b->cell[r][c]) continue;
      int n = countDigits(candidates(b, r, c));
      if (n < fewest) fewest = n, *row = r, *column = c;
      if (n <= 1) return true;
    }
  }
  return fewest <= SIDE;
}

// Each branch works on a copy, so nothing has to be undone.
// Two solutions are enough to show that a puzzle is ambiguous.
static void solve(Board board, Search *search) {
  int r = 0, c = 0;
  if (!tightestCell(&board, &r, &c)) {
    if (search->solutions++ == 0) search->first = board;
    return;
  }
  for (int digit = 1; digit <= SIDE && search->solutions < 2; digit++) {
    Board next = board;
    if (place(&next, r, c, digit)) {
      search->placements++;
      solve(next, search);
    }
  }
}

static bool parse(const char *text, Board *b) {
  *b = (Board){0};
  for (int i = 0; i < SIDE * SIDE; i++) {
    if (text[i] != '.' && !place(b, i / SIDE, i % SIDE, text[i] - '0')) return false;
  }
  return true;
}

static void show(const Board *b) {
  for (int r = 0; r < SIDE; r++) {
    if (r && r % BOX == 0) puts("------+-------+------");
    for (int c = 0; c < SIDE; c++) {
      printf("%s%d", !c ? "" : c % BOX ? " " : " | ", b->cell[r][c]);
    }
    putchar('\n');
  }
}

static const char *const puzzles[] = {
    ".....2.7." "......45." "...349.2." "...5..3.4" "..2..1..."
    ".4.....6." "1..9...36" "7.8.....5" ".6..1...9",
    "1........" "..2......" "....3...." "......4.." "........5"
    ".6......." "...7....." ".....8..." ".......9.",
    "33......." "........." "........." "........." "........."
    "........." "........." "........." ".........",
};

int main(void) {
  static const char *const verdicts[] = {"no solution", "one solution", "several solutions"};
  for (unsigned i = 0; i < sizeof puzzles / sizeof puzzles[0]; i++) {
    Board board;
    Search search = {0};
    if (parse(puzzles[i], &board)) solve(board, &search);
    printf("puzzle %u: %s after %ld placements\n", i + 1, verdicts[search.solutions],
           search.placements);
    if (search.solutions) show(&search.first);
  }
}
