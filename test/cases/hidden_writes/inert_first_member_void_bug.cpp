// t writes l.k through a void pointer to the object, so l.k is -1.
// expect: not-proved A::t
struct L { int k; };
class [[invariant(l.k >= 0)]] A {
  L l{};

public:
  int get() const { return l.k; }
  void t() { void *p = this; static_cast<L *>(p)->k = -1; }
};
