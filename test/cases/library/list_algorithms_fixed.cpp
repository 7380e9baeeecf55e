// Merging, sorting and the like relink the nodes of a list, and keep count of them.
// expect: proved
#include <algorithm>
#include <list>

inline bool earlier(int a, int b) { return a < b; }

class [[invariant(!items.empty() && std::is_sorted(items.begin(), items.end()))]] Queue {
public:
  Queue() { items.push_back(0); }
  Queue(const Queue &) = default;
  void absorb(int x) {
    std::list<int> more{x};
    items.merge(more, earlier);
  }
  void add(int x) {
    items.push_back(x);
    items.sort();
  }
  void thin() { items.unique(); }

private:
  std::list<int> items;
};
