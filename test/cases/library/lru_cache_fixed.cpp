// A list of entries, and a table of iterators into it.
// expect: proved
#include <list>
#include <optional>
#include <unordered_map>
#include <utility>

class [[invariant(map.size() == items.size() && items.size() <= cap && cap > 0)]] [[invariant(linked())]] Lru {
public:
  [[pre(c > 0)]] explicit Lru(std::size_t c) : cap(c) {}
  Lru(const Lru &) = delete;
  Lru &operator=(const Lru &) = delete;
  std::optional<int> get(int key) {
    auto it = map.find(key);
    if (it == map.end()) return std::nullopt;
    items.splice(items.begin(), items, it->second);
    return it->second->second;
  }
  void put(int key, int value) {
    auto it = map.find(key);
    if (it != map.end()) {
      it->second->second = value;
      items.splice(items.begin(), items, it->second);
      return;
    }
    if (items.size() == cap) {
      map.erase(items.back().first);
      items.pop_back();
    }
    items.emplace_front(key, value);
    map[key] = items.begin();
  }
  void erase(int key) {
    auto it = map.find(key);
    if (it == map.end()) return;
    items.erase(it->second);
    map.erase(it);
  }

private:
  bool linked() const {
    for (auto it = items.begin(); it != items.end(); ++it) {
      auto f = map.find(it->first);
      if (f == map.end() || f->second != it) return false;
    }
    return true;
  }
  std::size_t cap;
  std::list<std::pair<int, int>> items;
  std::unordered_map<int, std::list<std::pair<int, int>>::iterator> map;
};
