// A pointer that comes from a caller owns nothing.
// expect: violated Box::touch
// expect: violated Box::adopt
class [[invariant(cell != nullptr && *cell >= 0)]] Box {
public:
  Box() : cell(new int(0)) {}
  Box(const Box &other) : cell(new int(*other.cell)) {}
  Box &operator=(const Box &) = delete;
  ~Box() { delete cell; }
  void touch() { ++touches; }
  void adopt(int *from) { if (from && *from >= 0) { int *next = from; delete cell; cell = next; } }
private:
  int *cell;
  int touches = 0;
};
