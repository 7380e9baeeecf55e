// One allocation is given to two owners.
// expect: violated Box::touch
class [[invariant(cell != nullptr && *cell >= 0)]] Box {
public:
  Box() : cell(new int(0)) {}
  Box(const Box &other) : cell(new int(*other.cell)) {}
  Box &operator=(const Box &) = delete;
  ~Box() { delete cell; }
  void touch() { ++touches; }
  void both(Box &other) { int *next = new int(1); cell = next; other.cell = next; }
private:
  int *cell;
  int touches = 0;
};
