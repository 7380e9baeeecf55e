// Assigning a vector runs the assignment of the elements that it has, not their copy constructor.
// expect: not-proved Row::load
#include <vector>

struct Cell {
  Cell(int v) : value(v) {}
  Cell(const Cell &o) : value(o.value) {}
  Cell &operator=(const Cell &o) { value = o.value; dirty = true; return *this; }
  int value;
  bool dirty = false;
};
struct Row {
  [[post(!cells[0].dirty)]]
  void load(int n) {
    std::vector<Cell> fresh;
    fresh.emplace_back(n);
    cells = fresh;
  }
  std::vector<Cell> cells;
};
