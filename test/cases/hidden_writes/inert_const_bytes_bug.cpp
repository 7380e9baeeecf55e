// t writes the top byte of x through a pointer that was const char *, so x is negative.
// expect: not-proved A::t
class [[invariant(x >= 0)]] A {
  int x = 0;

public:
  int get() const { return x; }
  void t() {
    const char *p = reinterpret_cast<const char *>(this);
    const_cast<char *>(p)[3] = -1;
  }
};
