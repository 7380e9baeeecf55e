// Assigning through an insert iterator changes the container that it was made from.
// expect: not-proved Ids::add
#include <iterator>
#include <set>

class [[invariant(ids.size() == count)]] Ids {
public:
  Ids() = default;
  Ids(const Ids &) = delete;
  void add(int id) {
    auto out = std::inserter(ids, ids.end());
    count = ids.size();
    *out = id;
  }
private:
  std::set<int> ids;
  std::size_t count = 0;
};
