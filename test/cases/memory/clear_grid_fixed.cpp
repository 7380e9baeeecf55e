// Arrays of two dimensions are cleared and copied up to their last row.
// expect: proved
#include <cstring>
class [[invariant(cells[2][3] == 1)]] Grid {
public:
  Grid() { cells[2][3] = 1; }
  void whole() { std::memset(cells, 0, sizeof cells - sizeof(int)); }
  void flat() { std::memset(&cells[0][0], 0, sizeof cells - sizeof cells[0]); }
  void row(unsigned r) { if (r < 2) std::memset(cells[r], 0xff, sizeof cells[r]); }
  void copy() {
    int other[3][4];
    std::memset(other, 0, sizeof other);
    other[2][3] = 1;
    std::memcpy(&cells[0][0], &other[0][0], sizeof cells);
  }
private:
  int cells[3][4];
};
