// What an object hands out for writing is no longer its own.
// expect: violated Box::touch
class [[invariant(cell != nullptr && *cell >= 0)]] Box {
public:
  Box() : cell(new int(0)) {}
  Box(const Box &other) : cell(new int(*other.cell)) {}
  Box &operator=(const Box &) = delete;
  ~Box() { delete cell; }
  void touch() { ++touches; }
  int *get() { return cell; }
private:
  int *cell;
  int touches = 0;
};
