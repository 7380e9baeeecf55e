// The hazards in a function past --inline-depth count.
// flags: --inline-depth=1 --safety=all
// expect: not-proved inner
int inner(int x) { return x + 2147483647; }
int outer(int x) { return inner(x); }
class [[invariant(n >= 0)]] C {
public:
  void f() {
    last = outer(n);
    n = 1;
  }

private:
  int n = 1, last = 0;
};
