// A copy keeps an iterator or a pointer into the storage of its source.
// expect: violated Cursor::Cursor
// expect: violated Scanner::Scanner
#include <vector>

class [[invariant(items.begin() <= at && at <= items.end())]] Cursor {
public:
  Cursor() : items(4), at(items.begin()) {}
  Cursor(const Cursor &other)
      : items(other.items), at(other.at) {}
  Cursor &operator=(const Cursor &) = delete;
  void step() {
    if (at != items.end())
      ++at;
  }

private:
  std::vector<int> items;
  std::vector<int>::const_iterator at;
};

class [[invariant(cells <= at && at <= cells + 8)]] Scanner {
public:
  Scanner() = default;
  Scanner(const Scanner &other) : at(other.at) {}
  Scanner &operator=(const Scanner &) = delete;
  void step() {
    if (at < cells + 8)
      ++at;
  }

private:
  int cells[8] = {};
  int *at = cells;
};
