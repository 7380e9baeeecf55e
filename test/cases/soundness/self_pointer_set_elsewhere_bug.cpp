// Only a constructor in another file points the member at the field.
// expect: violated Cursor::poke
class [[invariant(x >= 0 && (at == nullptr || at == &x))]] Cursor {
public:
  Cursor();
  Cursor(const Cursor &) = delete;
  Cursor &operator=(const Cursor &) = delete;
  void poke() { if (at) *at = -1; }
private:
  int x, *at;
};
