// t copies a pointer to x byte by byte and writes through the copy, so x is -1.
// expect: not-proved A::t
class [[invariant(x >= 0)]] A {
  int x = 0;

public:
  int get() const { return x; }
  void t() {
    int *p = &x, *q;
    for (unsigned i = 0; i < sizeof p; ++i)
      ((char *)&q)[i] = ((char *)&p)[i];
    *q = -1;
  }
};
