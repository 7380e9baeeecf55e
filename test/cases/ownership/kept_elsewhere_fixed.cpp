// New storage that only the object knows is owned.
// expect: proved
extern int *spy;
class [[invariant(cell != nullptr && *cell >= 0)]] Box {
public:
  Box() : cell(new int(0)) {}
  Box(const Box &other) : cell(new int(*other.cell)) {}
  Box &operator=(const Box &) = delete;
  ~Box() { delete cell; }
  void touch() { ++touches; }
  void renew() { int *next = new int(1);  delete cell; cell = next; }
private:
  int *cell;
  int touches = 0;
};
