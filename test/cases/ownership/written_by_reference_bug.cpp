// An owner that is written through a reference may get anything.
// expect: violated Box::touch
// expect: violated Box::set
inline void assign(int *&to, int *from) { if (from && *from >= 0) to = from; }
class [[invariant(cell != nullptr && *cell >= 0)]] Box {
public:
  Box() : cell(new int(0)) {}
  Box(const Box &other) : cell(new int(*other.cell)) {}
  Box &operator=(const Box &) = delete;
  ~Box() { delete cell; }
  void touch() { ++touches; }
  void set(int *from) { assign(cell, from); }
private:
  int *cell;
  int touches = 0;
};
