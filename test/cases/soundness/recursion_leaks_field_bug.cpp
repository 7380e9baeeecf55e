// Only a deeper call of a recursive helper hands out the field.
// expect: not-proved C::lend
int *kept;
class [[invariant(n >= 0)]] C {
public:
  void lend() { walk(1); }
  int get() const { return n; }

private:
  void walk(int k) {
    if (k > 0)
      walk(k - 1);
    else
      kept = &n;
  }
  int n = 0, other = 0;
};
