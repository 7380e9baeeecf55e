// A factory keeps a pointer to what it makes.
// expect: violated Box::touch
extern int *last;
static int *make() { int *made = new int(0); last = made; return made; }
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
