// A recursive helper's parameter may be a private field.
// expect: not-proved O::g
class [[invariant(x >= 0)]] O {
public:
  void g() { rec(x, 2); }
  int get() const { return x; }

private:
  [[post(x >= 0)]] void rec(int &v, int n) {
    if (n > 0)
      return rec(v, n - 1);
    x = 1;
    v = -4;
  }
  int x = 0;
};
