// The correct twin of recursion_keeps_pointer_bug.cpp.
// expect: proved
int *kept;
void keep(int *a, int *b, int n) {
  if (n <= 0)
    kept = a;
  else
    keep(b, a, n - 1);
}
class [[invariant(count >= 0)]] C {
public:
  void lend() { keep(&other, &other, 1); }
  int get() const { return count; }

private:
  int count = 0, other = 0;
};
