// A recursive helper is given a field that no clause reads, and also uses it by name.
// expect: not-proved C::go
int bad;
[[pre(v > 0)]] void need(int v) { bad |= v <= 0; }
class [[invariant(x > 0)]] C {
  int x = 1, y = 1;
  void h(int &r, int n) {
    if (n == 3) { y = 1; r = -1; need(y); }
    if (n > 0) h(r, n - 1);
  }
public:
  void go() { h(y, 5); }
};
