// A private routine's recursive helper meets an object that its callers have open.
// expect: not-proved A::priv
class [[invariant(x >= 0)]] A {
public:
  int x = 0;
  [[post(r : r >= 0)]] int f(A &o) {
    int s = x;
    x = -1;
    int r = o.priv(*this, o, 2);
    x = s;
    return r;
  }

private:
  [[post(r : r >= 0)]] int priv(A &a, A &o, int n) {
    if (n > 0)
      return o.priv(a, o, n - 1);
    return &a == this ? 0 : rec(a, 2);
  }
  [[pre(&a != this)]][[post(r : r >= 0)]] int rec(A &a, int n) {
    return n > 0 ? rec(a, n - 1) : a.x;
  }
};
