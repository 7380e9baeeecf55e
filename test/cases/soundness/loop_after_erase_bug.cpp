// A loop breaks the element that has taken the place of an erased one.
// expect: violated halve
#include <vector>
struct [[invariant(x > 0)]] A { int x = 1; A() {} };
void halve(std::vector<A> &v, int n) {
  if (v.size() < 2) return;
  v.erase(v.begin());
  for (int i = 0; i < n; i++) v[0].x /= 2;
}
