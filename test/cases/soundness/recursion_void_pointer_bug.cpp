// A recursive function is given a broken object as 'void *'.
// expect: not-proved g
struct [[invariant(x >= 0)]] A {
  int x = 0;
};
[[post(r : r >= 0)]] static int rec(void *p, int n) {
  return n > 0 ? rec(p, n - 1) : static_cast<A *>(p)->x;
}
[[post(r : r >= 0)]] int g(A &a) {
  a.x = -1;
  int r = rec(&a, 2);
  a.x = 0;
  return r;
}
