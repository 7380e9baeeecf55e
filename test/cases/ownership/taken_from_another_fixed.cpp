// Two objects exchange what they own.
// expect: proved
class [[invariant(cell != nullptr && *cell >= 0)]] Box {
public:
  Box() : cell(new int(0)) {}
  Box(const Box &other) : cell(new int(*other.cell)) {}
  Box &operator=(const Box &) = delete;
  ~Box() { delete cell; }
  void touch() { ++touches; }
  void take(Box &other) { int *mine = cell; cell = other.cell; other.cell = mine; }
private:
  int *cell;
  int touches = 0;
};
