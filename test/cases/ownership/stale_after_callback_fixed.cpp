// What an owner has after a callback is its own.
// expect: proved
class [[invariant(cell != nullptr && *cell >= 0)]] Box {
public:
  Box() : cell(new int(0)) {}
  Box(const Box &other) : cell(new int(*other.cell)) {}
  Box &operator=(const Box &) = delete;
  ~Box() { delete cell; }
  void touch() { ++touches; }
  void swap(Box &other, void (*hook)()) { hook(); int *theirs = other.cell; other.cell = cell; cell = theirs; }
private:
  int *cell;
  int touches = 0;
};
