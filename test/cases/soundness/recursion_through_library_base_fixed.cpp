// The correct twin of recursion_through_library_base_bug.cpp.
// expect: proved
#include <vector>
struct [[invariant(!empty())]] C : std::vector<int> {
  C() : std::vector<int>(1) {}
  C(const C &) = delete;
  C &operator=(const C &) = delete;
};
C g;
std::vector<int> h;
static void rec(std::vector<int> &v, int k) {
  if (k > 0)
    rec(v, k - 1);
  else
    v.clear();
}
void run() { rec(h, 1); }
