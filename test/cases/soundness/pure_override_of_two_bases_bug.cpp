// Only one of two bases, which a pure override joins, has the precondition.
// expect: violated D::f
struct A {
  [[pre(n > 0)]] virtual void f(int n) = 0;
};
struct B {
  virtual void f(int) = 0;
};
struct M : A, B {
  void f(int) override = 0;
};
class [[invariant(x > 0)]] D : public M {
  int x = 1;

public:
  void f(int n) override { x = n; }
  bool ok() { return x > 0; }
};
void use(B &a) { a.f(-1); }
