// A member's recursive helper breaks its owner, and calls it.
// expect: not-proved g
struct O;
struct I {
  int v = 0;
  void f(O &o);

private:
  [[post(r : r >= 0)]] int rec(O &o, int n);
};
struct [[invariant(i.v >= 0)]] O {
  I i;
  [[post(r : r >= 0)]] int half() const { return i.v / 2; }
};
int I::rec(O &o, int n) {
  if (n > 0)
    return rec(o, n - 1);
  v = -4;
  int r = o.half();
  v = 0;
  return r;
}
int seen;
[[post(seen >= 0)]] void g(O &o) { o.i.f(o); }
void I::f(O &o) {
  seen = rec(o, 2);
  v = 0;
}
