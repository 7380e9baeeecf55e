// With libc++, a resize whose copy throws keeps the elements made so far.
// expect: violated Row::widen
#include <vector>

struct Cell {
  int fuse = 0;
  Cell() = default;
  Cell(const Cell &other) : fuse(other.fuse) {
    if (++copies == fuse)
      throw 1;
  }
  static inline unsigned copies = 0;
};

class [[invariant(cells.size() == width)]] Row {
public:
  Row() = default;
  Row(const Row &) = delete;
  Row &operator=(const Row &) = delete;
  void widen(int fuse) {
    Cell pattern;
    pattern.fuse = fuse;
    cells.reserve(width + 2);
    try {
      cells.resize(width + 2, pattern);
      width += 2;
    } catch (int) {
    }
  }

private:
  std::vector<Cell> cells;
  std::size_t width = 0;
};
