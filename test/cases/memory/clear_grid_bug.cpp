// Clearing an array of two dimensions reaches its last row.
// expect: violated Grid::whole
// expect: violated Grid::flat
// expect: violated Grid::row
// expect: violated Grid::copy
#include <cstring>
class [[invariant(cells[2][3] == 1)]] Grid {
public:
  Grid() { cells[2][3] = 1; }
  void whole() { std::memset(cells, 0, sizeof cells); }
  void flat() { std::memset(&cells[0][0], 0, sizeof cells); }
  void row(unsigned r) { if (r < 3) std::memset(cells[r], 0xff, sizeof cells[r]); }
  void copy() {
    int other[3][4];
    std::memset(other, 0, sizeof other);
    other[1][3] = 1;
    std::memcpy(&cells[0][0], &other[0][0], sizeof cells);
  }
private:
  int cells[3][4];
};
