// A pointer that may be one variable's address may also be another's.
// expect: not-proved C::f
int spare, limit = 10;
int *target = &limit;
static void rec(bool c, int k) {
  if (k > 0)
    return rec(c, k - 1);
  int *p = c ? &spare : target;
  *p = -1;
}
class [[invariant(n <= limit)]] C {
public:
  C() { limit = 10; }
  void f() {
    limit = 10;
    n = 5;
    rec(false, 1);
  }
  int get() const { return n; }

private:
  int n = 0;
};
