// The copy points at its own field.
// expect: proved
class [[invariant(x >= 0)]] Cell {
public:
  Cell() : p(&x) {}
  Cell(const Cell &other) : x(other.x), p(&x) {}
  Cell &operator=(const Cell &) = delete;
  void probe() { int keep = x; *p = -1; x = keep; }
private:
  int x = 0;
  int *p;
};
