// The assignment that makes a member of a union active cannot assume its invariant.
// expect: violated f
class [[invariant(x > 0)]] S {
  S() = default;
public:
  int x;
  [[pre(v > 0)]] S(int v) : x(v) {}
};
union U { S s; int r; U() : r(0) {} };
[[post(r: r > 0)]] int f(U &u) { u.r = -1; u.s = S(1); return 0; }
