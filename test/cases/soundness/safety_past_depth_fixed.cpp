// The correct twin of safety_past_depth_bug.cpp.
// flags: --inline-depth=1 --safety=all
// expect: proved
int inner(int x) { return x; }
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
