// The default copy points at the original's field, so a write through the copy breaks the original.
// expect: not-proved Cell::Cell
class [[invariant(x >= 0)]] Cell {
public:
  Cell() : p(&x) {}
  Cell(const Cell &) = default;
  Cell &operator=(const Cell &) = delete;
  void probe() { int keep = x; *p = -1; x = keep; }
private:
  int x = 0;
  int *p;
};
