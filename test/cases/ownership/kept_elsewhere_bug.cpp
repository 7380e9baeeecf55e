// New storage that a global also points to is not owned.
// expect: violated Box::touch
extern int *spy;
class [[invariant(cell != nullptr && *cell >= 0)]] Box {
public:
  Box() : cell(new int(0)) {}
  Box(const Box &other) : cell(new int(*other.cell)) {}
  Box &operator=(const Box &) = delete;
  ~Box() { delete cell; }
  void touch() { ++touches; }
  void renew() { int *next = new int(1); spy = next; delete cell; cell = next; }
private:
  int *cell;
  int touches = 0;
};
