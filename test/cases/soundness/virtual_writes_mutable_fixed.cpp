// The correct twin of virtual_writes_mutable_bug.cpp.
// expect: proved
struct S {
  mutable int v = 0;
  virtual void go() const { v = -1; }
};
static void call(const S &s) { s.go(); }
class [[invariant(s.v >= 0)]] C {
public:
  void f() { call(t); }
  int get() const { return s.v; }

private:
  S s, t;
};
