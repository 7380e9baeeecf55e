// A loop chooses the returned pointer, which can be that of the guarded field.
// expect: not-proved A::pick
class [[invariant(x >= 0)]] A {
public:
  int *pick(int n) { int *p = &y; for (int i = 0; i < n; ++i) p = (p == &y) ? &x : &y; return p; }
private:
  int x = 0, y = 0;
};
