// std::copy may throw after it has copied some elements.
// expect: not-proved Names::load
// flags: --exceptions=all
#include <algorithm>
#include <iterator>
#include <vector>

class [[invariant(count == ids.size())]] Names {
public:
  Names() = default;
  Names(const Names &) = delete;
  Names &operator=(const Names &) = delete;
  void load(const std::vector<int> &more) {
    std::copy(more.begin(), more.end(), std::back_inserter(ids));
    count = ids.size();
  }

private:
  std::vector<int> ids;
  std::size_t count = 0;
};
