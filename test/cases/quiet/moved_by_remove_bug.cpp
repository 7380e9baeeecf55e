// 'remove_if' leaves elements that are moved from, and nothing erases them.
// flags: --moved-from=unusable
// expect: not-proved drop
#include <algorithm>
#include <vector>
#include <memory>
class [[invariant(p != nullptr)]] Box {
public:
  Box() : p(std::make_unique<int>(0)) {}
  bool odd() const { return *p & 1; }

private:
  std::unique_ptr<int> p;
};
void drop(std::vector<Box> &all) {
  (void)std::remove_if(all.begin(), all.end(), [](const Box &b) { return b.odd(); });
}
