// t writes the other member of the union, so a reads as -1.
// expect: not-proved A::t
class [[invariant(a >= 0)]] A {
  union { int a = 0; unsigned b; };

public:
  int get() const { return a; }
  void t() { b = ~0u; }
};
