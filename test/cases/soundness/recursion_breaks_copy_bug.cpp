// A recursive function breaks its copy of an argument, which is then destroyed.
// expect: not-proved g
// expect: not-proved rec
int seen;
struct [[invariant(x >= 0)]] A {
  int x = 0;
  ~A() {
    if (x < 0)
      seen = 1;
  }
};
static void rec(A a, int n) {
  if (n > 0)
    return rec(A{}, n - 1);
  a.x = -1;
}
void g() { rec(A{}, 2); }
