// The write through the member keeps the clause, wherever it points.
// expect: proved
class [[invariant(x >= 0 && (at == nullptr || at == &x))]] Cursor {
public:
  Cursor();
  Cursor(const Cursor &) = delete;
  Cursor &operator=(const Cursor &) = delete;
  void poke() { if (at) *at = 1; }
private:
  int x, *at;
};
