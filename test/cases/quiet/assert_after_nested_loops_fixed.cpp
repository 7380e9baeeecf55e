// An assert before a nest of loops is a precondition.
// expect: proved
#include <cassert>
class [[invariant(size >= 0)]] Board {
public:
  int resize(int n) {
    assert(n >= 0);
    int filled = 0;
    for (int row = 0; row < 2; ++row)
      for (int column = 0; column < 2; ++column)
        filled += cells[row][column];
    size = n;
    return filled;
  }
private:
  int size = 0;
  bool cells[2][2] = {};
};
