// A reference into an inner vector follows that vector when the outer one shifts it.
// expect: not-proved Grid::shift
#include <vector>

class [[invariant(n >= 0)]] Grid {
public:
  void shift() {
    std::vector<std::vector<int>> rows{{1}, {2}};
    int &cell = rows[1][0];
    rows.erase(rows.begin());
    cell = -1;
    n = rows[0][0];
  }
private:
  int n = 0;
};
