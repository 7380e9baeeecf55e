// An element that is made where a loop has popped others has its invariant.
// expect: proved
#include <vector>
class [[invariant(fd > 0)]] File { int fd = 1; public: ~File() { fd = 0; } int get() const { return fd; } };
[[post(r: r >= 1)]] int f(std::vector<File> &v, int n) {
  if (n < 1) return 1;
  for (int i = 0; i < n; i++) { v.emplace_back(); v.pop_back(); }
  v.emplace_back();
  return v.back().get();
}
