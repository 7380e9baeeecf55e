// A handler for a private base does not match, so the exception leaves with the invariant broken.
// expect: not-proved A::f
struct B {}; struct E : private B {};
class [[invariant(x >= 0)]] A {
public:
  void f() { x = -1; try { throw E{}; } catch (B &) { x = 0; } }
private:
  int x = 0;
};
