// A copy moves the iterator or the pointer to its own storage.
// expect: proved
#include <vector>

class [[invariant(items.begin() <= at && at <= items.end())]] Cursor {
public:
  Cursor() : items(4), at(items.begin()) {}
  Cursor(const Cursor &other)
      : items(other.items), at(items.begin() + (other.at - other.items.begin())) {}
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
  Scanner(const Scanner &other) : at(cells + (other.at - other.cells)) {}
  Scanner &operator=(const Scanner &) = delete;
  void step() {
    if (at < cells + 8)
      ++at;
  }

private:
  int cells[8] = {};
  int *at = cells;
};
