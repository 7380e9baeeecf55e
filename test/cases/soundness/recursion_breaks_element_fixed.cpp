// The correct twin of recursion_breaks_element_bug.cpp.
// expect: proved
#include <vector>
struct [[invariant(a <= b)]] R {
  int a = 0, b = 0;
};
static void rec(std::vector<R> &r, int k) {
  if (k > 0)
    rec(r, k - 1);
  else
    r[1].a = 0, r[1].b = 5;
}
void run(std::vector<R> &r) { rec(r, 1); }
