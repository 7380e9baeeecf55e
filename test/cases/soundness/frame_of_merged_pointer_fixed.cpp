// The correct twin of frame_of_merged_pointer_bug.cpp.
// expect: proved
int spare, limit = 10;
int *target = &limit;
static void rec(bool c, int k) {
  if (k > 0)
    return rec(c, k - 1);
  int *p = c ? &spare : &spare;
  *p = -1;
}
class [[invariant(n <= limit)]] C {
public:
  C() { limit = 10; }
  void f() {
    limit = 10;
    n = 5;
    rec(false, 1);
  }
  int get() const { return n; }

private:
  int n = 0;
};
