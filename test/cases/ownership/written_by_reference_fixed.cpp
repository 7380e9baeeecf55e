// An owner is written by name.
// expect: proved
inline void assign(int *&to, int *from) { if (from && *from >= 0) to = from; }
class [[invariant(cell != nullptr && *cell >= 0)]] Box {
public:
  Box() : cell(new int(0)) {}
  Box(const Box &other) : cell(new int(*other.cell)) {}
  Box &operator=(const Box &) = delete;
  ~Box() { delete cell; }
  void touch() { ++touches; }
  void set(int *from) { if (from) *cell = 1; }
private:
  int *cell;
  int touches = 0;
};
