// What a factory makes and forgets is owned.
// expect: proved
extern int *last;
static int *make() { int *made = new int(0);  return made; }
class [[invariant(cell != nullptr && *cell >= 0)]] Box {
public:
  Box() : cell(make()) {}
  Box(const Box &) = delete;
  Box &operator=(const Box &) = delete;
  ~Box() { delete cell; }
  void touch() { ++touches; }
private:
  int *cell;
  int touches = 0;
};
