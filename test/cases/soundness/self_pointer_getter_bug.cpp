// The object keeps a pointer to its own field and later hands that pointer out.
// expect: not-proved A::cursor
class [[invariant(x >= 0)]] A {
public:
  A() : p(&x) {}
  A(const A &) = delete;
  int *cursor() { return p; }
private:
  int x = 0;
  int *p;
};
