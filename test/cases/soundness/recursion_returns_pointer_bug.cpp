// Only a deeper call of a recursive function returns the pointer.
// expect: not-proved C::spoil
int *pick(int *a, int *b, int n) { return n <= 0 ? a : pick(b, a, n - 1); }
class [[invariant(count >= 0)]] C {
public:
  void spoil() { *pick(&other, &count, 1) = -1; }
  int get() const { return count; }

private:
  int count = 0, other = 0;
};
