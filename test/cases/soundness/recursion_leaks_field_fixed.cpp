// The correct twin of recursion_leaks_field_bug.cpp.
// expect: proved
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
      kept = &other;
  }
  int n = 0, other = 0;
};
