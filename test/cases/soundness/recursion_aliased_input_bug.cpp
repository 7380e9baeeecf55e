// A recursive function may break one input through another.
// expect: not-proved g
struct [[invariant(x >= 0)]] A {
  int x = 0;
};
struct O {
  A m;
};
static void rec(O &o, const A &a, int n) {
  if (n > 0)
    return rec(o, a, n - 1);
  if (&a == &o.m)
    o.m.x = -1;
}
void g(O &o) { rec(o, o.m, 2); }
