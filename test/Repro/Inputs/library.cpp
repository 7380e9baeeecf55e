// State in the standard library's classes.
// expect: violated Index::erase
// expect: violated Menu::click
// expect: violated Menu::drop
// expect: violated Buffer::Buffer
// expect: violated Buffer::share
// flags: --exceptions=all

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

class [[invariant(count == names.size())]] Index {
public:
  Index(const Index &) = delete;
  void erase(const std::string &name) {
    auto found = names.find(name);
    if (found != names.end() && found->second == 3) names.erase(found);
  }

private:
  std::map<std::string, int> names;
  std::size_t count;
};

struct Item {
  explicit Item(int weight) : weight(weight) {}
  int weight;
};

class [[invariant(!chosen || *chosen < items.size())]] Menu {
public:
  Menu(const Menu &) = delete;
  void click(std::size_t row) {
    if (row >= items.size()) return;
    on_click(row);
    chosen = row;
  }
  void drop() {
    if (items.size() == 2 && items[1] && items[1]->weight == 4) items.pop_back();
  }

private:
  std::vector<std::unique_ptr<Item>> items;
  std::optional<std::size_t> chosen;
  std::function<void(std::size_t)> on_click;
};

class [[invariant(bool(data) == (size != 0))]] Buffer {
public:
  Buffer(Buffer &&) = default;
  std::shared_ptr<int> share(std::unique_ptr<int> other) {
    size = !size;
    std::shared_ptr<int> shared = std::move(other);
    size = !size;
    return shared;
  }

private:
  std::unique_ptr<int> data;
  int size;
};
