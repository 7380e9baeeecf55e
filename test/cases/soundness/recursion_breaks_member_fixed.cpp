// The correct twin of recursion_breaks_member_bug.cpp.
// expect: proved
struct [[invariant(a <= b)]] R {
  int a = 0, b = 0;
};
class [[invariant(n >= 0)]] C {
public:
  void f() { walk(1); }
  bool ok() const { return r.a <= r.b; }

private:
  void walk(int k) {
    if (k > 0)
      walk(k - 1);
    else {
      r.a = 0;
      r.b = 0;
    }
  }
  R r;
  int n = 0;
};
