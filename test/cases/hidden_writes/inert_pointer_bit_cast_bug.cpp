// t writes x through a pointer that went through bit_cast, so x is -1.
// expect: not-proved A::t
class [[invariant(x >= 0)]] A {
  int x = 0;

public:
  int get() const { return x; }
  void t() {
    auto u = __builtin_bit_cast(unsigned long, &x);
    *__builtin_bit_cast(int *, u) = -1;
  }
};
