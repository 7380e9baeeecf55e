// An assert after a nest of loops is no precondition, so it excuses nothing.
// expect: violated Board::resize
#include <cassert>
class [[invariant(size >= 0)]] Board {
public:
  int resize(int n) {
    int filled = 0;
    for (int row = 0; row < 2; ++row)
      for (int column = 0; column < 2; ++column)
        filled += cells[row][column];
    assert(n >= 0);
    size = n;
    return filled;
  }
private:
  int size = 0;
  bool cells[2][2] = {};
};
