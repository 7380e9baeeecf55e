// A tuple of lvalue references is copied from, and so is a named tuple of rvalue references.
// expect: proved
#include <tuple>
#include <vector>
class [[invariant(items.size() == 3)]] Batch {
public:
  Batch() = default;
  Batch(const Batch &) = delete;
  void handOver() {
    std::vector<int> taken;
    int tag = 0, one = 1;
    std::tie(taken, tag) = std::forward_as_tuple(items, one);
    auto named = std::forward_as_tuple(std::move(items), one);
    std::tie(taken, tag) = named;
  }
private:
  std::vector<int> items{1, 2, 3};
};
