// A value goes where lower_bound says, so the vector stays sorted.
// expect: proved

#include <algorithm>
#include <vector>

class [[invariant(std::is_sorted(items.begin(), items.end()))]] Sorted {
public:
  void add(int value) {
    items.insert(std::lower_bound(items.begin(), items.end(), value), value);
  }
  void remove(int value) { std::erase(items, value); }
  void replace(const std::vector<int> &others) {
    items = others;
    std::sort(items.begin(), items.end());
  }

private:
  std::vector<int> items;
};
