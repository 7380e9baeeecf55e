// A handler for an ambiguous base does not match.
// expect: not-proved A::f
struct B {}; struct L : B {}; struct R : B {}; struct E : L, R {};
class [[invariant(x >= 0)]] A {
public:
  void f() { x = -1; try { throw E{}; } catch (B &) { x = 0; } }
private:
  int x = 0;
};
