// The value is copied into new storage.
// expect: proved
class [[invariant(cell != nullptr && *cell >= 0)]] Box {
public:
  Box() : cell(new int(0)) {}
  Box(const Box &other) : cell(new int(*other.cell)) {}
  Box &operator=(const Box &) = delete;
  ~Box() { delete cell; }
  void touch() { ++touches; }
  void adopt(int *from) { if (from && *from >= 0) { int *next = new int(*from); delete cell; cell = next; } }
private:
  int *cell;
  int touches = 0;
};
