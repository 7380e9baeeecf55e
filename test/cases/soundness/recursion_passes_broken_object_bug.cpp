// A recursive helper passes on an object that its caller has open.
// expect: not-proved run
struct [[invariant(a <= b)]] R {
  int a = 0, b = 0;
};
class [[invariant(w >= 0)]] W {
public:
  void take(const R &r) { w = r.a <= r.b ? 1 : -1; }
  int get() const { return w; }

private:
  int w = 0;
};
static int rec(const R &r, int k) {
  if (k > 0)
    return rec(r, k - 1);
  W w;
  w.take(r);
  return w.get();
}
int run() {
  R r;
  r.a = 1;
  int x = rec(r, 1);
  r.a = 0;
  return x;
}
