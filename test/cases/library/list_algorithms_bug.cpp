// Splicing and reversing lose the order of a list, and removing may empty it.
// expect: violated Queue::absorb
// expect: violated Queue::add
// expect: violated Queue::thin
#include <algorithm>
#include <list>

class [[invariant(!items.empty() && std::is_sorted(items.begin(), items.end()))]] Queue {
public:
  Queue() { items.push_back(0); }
  Queue(const Queue &) = default;
  void absorb(int x) {
    std::list<int> more{x};
    items.splice(items.end(), more);
  }
  void add(int x) {
    items.push_back(x);
    items.sort();
    items.reverse();
  }
  void thin() { items.remove(0); }

private:
  std::list<int> items;
};
