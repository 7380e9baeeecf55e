// The correct twin of recursion_returns_pointer_bug.cpp.
// expect: proved
int *pick(int *a, int *b, int n) { return n <= 0 ? a : pick(b, a, n - 1); }
class [[invariant(count >= 0)]] C {
public:
  void spoil() { *pick(&other, &other, 1) = -1; }
  int get() const { return count; }

private:
  int count = 0, other = 0;
};
