// A pure override repeats the precondition of its base.
// expect: proved
struct A {
  [[pre(n > 0)]] virtual void f(int n) = 0;
};
struct B : A {
  [[pre(n > 0)]] void f(int n) override = 0;
};
class [[invariant(x > 0)]] D : public B {
  int x = 1;

public:
  void f(int n) override { x = n; }
  bool ok() { return x > 0; }
};
void use(A &a) { a.f(1); }
