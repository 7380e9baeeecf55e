// A const reference to a container lets its holder write the mutable members of the elements.
// expect: not-proved Bag::all
#include <algorithm>
#include <set>

struct Entry {
  int id;
  mutable int count;
  bool operator<(const Entry &o) const { return id < o.id; }
};
class [[invariant(holds())]] Bag {
public:
  void add(int id) { entries.insert({id, 0}); }
  const std::set<Entry> &all() const { return entries; }
  bool holds() const {
    return std::all_of(entries.begin(), entries.end(), [](const Entry &e) { return e.count >= 0; });
  }

private:
  std::set<Entry> entries;
};

void take(const std::set<Entry> &entries) {
  for (const Entry &e : entries)
    --e.count;
}
void (*visitor)(const std::set<Entry> &) = take;
