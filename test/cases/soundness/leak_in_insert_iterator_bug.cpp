// An insert iterator keeps a writable reference to a field, so returning it is a leak.
// expect: not-proved Tags::sink
#include <iterator>
#include <set>

class [[invariant(tags.size() <= 1)]] Tags {
public:
  auto sink() {
    auto out = std::inserter(tags, tags.end());
    tags.clear();
    return out;
  }
  bool holds() const { return tags.size() <= 1; }

private:
  std::set<int> tags;
};
