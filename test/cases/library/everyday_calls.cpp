// Each everyday use of the library has a model that is enough to keep a simple invariant.
// expect: proved

#include <algorithm>
#include <cassert>
#include <cstdlib>
#include <functional>
#include <map>
#include <memory>
#include <sstream>
#include <string>
#include <unordered_set>
#include <vector>

struct Item {
  std::string name;
  int weight = 0;
  bool heavy() const { return weight > 9; }
};

class [[invariant(std::ranges::all_of(items, [](const Item &item) { return item.weight >= 0; }))]] Shelf {
public:
  void add(std::string name, int weight) {
    if (weight >= 0) items.push_back({std::move(name), weight});
  }
  void make(unsigned count) { items.resize(count); }
  void sort() { std::ranges::sort(items, {}, &Item::weight); }
  void drop_heavy() { std::erase_if(items, [](const Item &item) { return item.heavy(); }); }
  void drop(const std::string &name) {
    auto it = std::ranges::find(items, name, &Item::name);
    if (it != items.end()) items.erase(it);
  }
  bool any_heavy() const { return std::ranges::any_of(items, &Item::heavy); }
  void swap_out(std::size_t index) {
    std::swap(items.at(index), items.back());
    items.pop_back();
  }
  std::string print() const {
    std::ostringstream out;
    for (const Item &item : items) out << item.name << ' ' << std::to_string(item.weight) << '\n';
    return out.str();
  }

private:
  std::vector<Item> items;
};

class [[invariant(std::ranges::none_of(groups, [](const auto &group) { return group.second.empty(); }))]] Groups {
public:
  void add(const std::string &key, int member) { groups[key].push_back(member); }
  void pop(const std::string &key) {
    auto it = groups.find(key);
    if (it == groups.end()) return;
    it->second.pop_back();
    if (it->second.empty()) groups.erase(it);
  }
  void drop_small() {
    for (auto it = groups.begin(); it != groups.end();)
      it = it->second.size() < 3 ? groups.erase(it) : std::next(it);
  }

private:
  std::map<std::string, std::vector<int>> groups;
};

class [[invariant(!members.contains(nullptr))]] [[invariant(!leader || members.contains(leader))]] Team {
public:
  Team() = default;
  Team(const Team &) = delete;
  void join(Item &item) { members.insert(&item); }
  void lead(Item &item) { leader = *members.insert(&item).first; }
  void leave(Item *item) {
    if (members.erase(item) && leader == item) leader = nullptr;
  }

private:
  std::unordered_set<Item *> members;
  Item *leader = nullptr;
};

class [[invariant(mode == "on" || mode == "off")]] Switch {
public:
  Switch() = default;
  Switch(const Switch &) = default;
  void set(const std::string &wanted) {
    if (wanted == "on" || wanted == "off") mode = wanted;
  }
  void flip() { mode = mode == "on" ? "off" : "on"; }
  char initial() { return mode[0]; }

private:
  std::string mode = "off";
};

class [[invariant((block != nullptr) == (length > 0))]] Block {
public:
  Block() = default;
  Block(const Block &) = delete;
  void open(unsigned count) {
    if (count == 0 || block) return;
    block.reset(static_cast<int *>(std::malloc(count * sizeof(int))));
    if (block) length = count;
  }
  void close() {
    length = 0;
    block.reset();
  }

private:
  struct Free {
    void operator()(int *storage) const { std::free(storage); }
  };
  std::unique_ptr<int, Free> block;
  unsigned length = 0;
};
