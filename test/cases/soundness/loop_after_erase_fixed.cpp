// A loop keeps the element that has taken the place of an erased one whole.
// expect: proved
#include <vector>
struct [[invariant(x > 0)]] A { int x = 1; A() {} };
void halve(std::vector<A> &v, int n) {
  if (v.size() < 2) return;
  v.erase(v.begin());
  v[0].x = 1;
  for (int i = 0; i < n; i++) v[0].x = 2;
}
