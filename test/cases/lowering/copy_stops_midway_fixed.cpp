// A copy that throws midway leaves only a local half done.
// expect: proved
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
    std::vector<int> staged;
    std::copy(more.begin(), more.end(), std::back_inserter(staged));
    ids.swap(staged);
    count = ids.size();
  }

private:
  std::vector<int> ids;
  std::size_t count = 0;
};
