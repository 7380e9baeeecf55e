// The object of a base's recursive helper may be of a subclass.
// expect: not-proved B::rec
struct D;
struct B {
protected:
  int x = 0;
  [[post(r : r >= 0)]] int rec(D &d, int n);
};
struct [[invariant(x >= 0)]] D : B {
  [[post(r : r >= 0)]] int half() const { return x / 2; }
  [[post(r : r >= 0)]] int f() {
    int r = rec(*this, 2);
    x = 0;
    return r;
  }
};
int B::rec(D &d, int n) {
  if (n > 0)
    return rec(d, n - 1);
  x = -4;
  int r = d.half();
  x = 0;
  return r;
}
