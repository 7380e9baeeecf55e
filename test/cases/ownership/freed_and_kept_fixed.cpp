// Freed storage is replaced.
// expect: proved
class [[invariant(cell != nullptr && *cell >= 0)]] Box {
public:
  Box() : cell(new int(0)) {}
  Box(const Box &other) : cell(new int(*other.cell)) {}
  Box &operator=(const Box &) = delete;
  ~Box() { delete cell; }
  void touch() { ++touches; }
  void drop() { delete cell; cell = new int(0); }
private:
  int *cell;
  int touches = 0;
};
