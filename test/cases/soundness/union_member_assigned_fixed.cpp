// The assignment establishes the invariant of the member.
// expect: proved
class [[invariant(x > 0)]] S {
  S() = default;
public:
  int x;
  [[pre(v > 0)]] S(int v) : x(v) {}
};
union U { S s; int r; U() : r(0) {} };
[[post(r: r > 0)]] int f(U &u) { u.r = -1; u.s = S(1); return u.s.x; }
