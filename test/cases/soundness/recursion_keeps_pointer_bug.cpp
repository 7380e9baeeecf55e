// Only a deeper call of a recursive function keeps the pointer.
// expect: not-proved C::lend
int *kept;
void keep(int *a, int *b, int n) {
  if (n <= 0)
    kept = a;
  else
    keep(b, a, n - 1);
}
class [[invariant(count >= 0)]] C {
public:
  void lend() { keep(&other, &count, 1); }
  int get() const { return count; }

private:
  int count = 0, other = 0;
};
