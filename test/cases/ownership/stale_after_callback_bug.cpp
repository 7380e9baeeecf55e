// What an owner had before a callback may be another's after it.
// expect: violated Box::touch
// expect: violated Box::swap
class [[invariant(cell != nullptr && *cell >= 0)]] Box {
public:
  Box() : cell(new int(0)) {}
  Box(const Box &other) : cell(new int(*other.cell)) {}
  Box &operator=(const Box &) = delete;
  ~Box() { delete cell; }
  void touch() { ++touches; }
  void swap(Box &other, void (*hook)()) { int *theirs = other.cell; hook(); other.cell = cell; cell = theirs; }
private:
  int *cell;
  int touches = 0;
};
