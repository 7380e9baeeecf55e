// A pointer to const hands out nothing.
// expect: proved
class [[invariant(cell != nullptr && *cell >= 0)]] Box {
public:
  Box() : cell(new int(0)) {}
  Box(const Box &other) : cell(new int(*other.cell)) {}
  Box &operator=(const Box &) = delete;
  ~Box() { delete cell; }
  void touch() { ++touches; }
  const int *get() { return cell; }
private:
  int *cell;
  int touches = 0;
};
