// A recursive function may break an object in a container that it is given.
// expect: not-proved rec
#include <vector>
struct [[invariant(a <= b)]] R {
  int a = 0, b = 0;
};
static void rec(std::vector<R> &r, int k) {
  if (k > 0)
    rec(r, k - 1);
  else
    r[1].a = 5, r[1].b = 0;
}
void run(std::vector<R> &r) { rec(r, 1); }
