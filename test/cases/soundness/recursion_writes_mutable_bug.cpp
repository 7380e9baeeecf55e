// A const function that is not followed may write a mutable member.
// expect: not-proved C::f
void (*hook)();
struct S {
  mutable int v = 0;
  void rec(int k) const {
    if (k > 0)
      rec(k - 1);
    else {
      if (hook)
        hook();
      v = -1;
    }
  }
};
class [[invariant(s.v >= 0)]] C {
public:
  void f() { s.rec(1); }
  int get() const { return s.v; }

private:
  S s, t;
};
