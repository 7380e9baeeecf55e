// A writable pointer to an owned element is handed out by way of an index of raw pointers.
// expect: not-proved Pool::find
#include <algorithm>
#include <map>
#include <memory>
#include <vector>

struct Item {
  int count = 0;
};
class [[invariant(holds())]] Pool {
public:
  void add(int id) {
    auto item = std::make_unique<Item>();
    byId[id] = item.get();
    items.push_back(std::move(item));
  }
  Item *find(int id) {
    auto at = byId.find(id);
    return at == byId.end() ? nullptr : at->second;
  }
  bool holds() const {
    return std::all_of(items.begin(), items.end(), [](const auto &p) { return p && p->count >= 0; });
  }

private:
  std::vector<std::unique_ptr<Item>> items;
  std::map<int, Item *> byId;
};
