// A value is appended to a vector that must stay sorted.
// expect: violated Sorted::add

#include <algorithm>
#include <vector>

class [[invariant(std::is_sorted(items.begin(), items.end()))]] Sorted {
public:
  void add(int value) {
    items.insert(items.end(), value);
  }
  void remove(int value) { std::erase(items, value); }
  void replace(const std::vector<int> &others) {
    items = others;
    std::sort(items.begin(), items.end());
  }

private:
  std::vector<int> items;
};
