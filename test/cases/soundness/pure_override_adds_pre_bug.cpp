// A pure override adds a precondition that callers of the base cannot know.
// expect: violated D::f
struct A {
  virtual void f(int) = 0;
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
void use(A &a) { a.f(-1); }
