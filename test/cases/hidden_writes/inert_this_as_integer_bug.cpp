// t writes x through the object's address as an integer, so x is -1.
// expect: not-proved A::t
class [[invariant(x >= 0)]] A {
  int x = 0;

public:
  int get() const { return x; }
  void t() { *(int *)(unsigned long)this = -1; }
};
