// A virtual const function may write a mutable member.
// expect: not-proved C::f
struct S {
  mutable int v = 0;
  virtual void go() const { v = -1; }
};
static void call(const S &s) { s.go(); }
class [[invariant(s.v >= 0)]] C {
public:
  void f() { call(s); }
  int get() const { return s.v; }

private:
  S s, t;
};
