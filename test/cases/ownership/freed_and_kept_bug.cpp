// A pointer to freed storage owns nothing.
// expect: violated Box::touch
class [[invariant(cell != nullptr && *cell >= 0)]] Box {
public:
  Box() : cell(new int(0)) {}
  Box(const Box &other) : cell(new int(*other.cell)) {}
  Box &operator=(const Box &) = delete;
  ~Box() { delete cell; }
  void touch() { ++touches; }
  void drop() { delete cell;  }
private:
  int *cell;
  int touches = 0;
};
