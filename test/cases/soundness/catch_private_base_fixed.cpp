// A handler for a public base matches and repairs the object.
// expect: proved
struct B {}; struct E : public B {};
class [[invariant(x >= 0)]] A {
public:
  void f() { x = -1; try { throw E{}; } catch (B &) { x = 0; } }
private:
  int x = 0;
};
