// Each round takes one entry out of both the list and the table.
// expect: proved
#include <list>
#include <unordered_map>

class [[invariant(index.size() == entries.size())]]
      [[invariant(indexed() && listed())]] Pages {
  using List = std::list<unsigned>;
public:
  Pages() = default;
  Pages(Pages &&) = delete;
  void shrink(std::size_t n) {
    while (entries.size() > n) {
      index.erase(entries.back());
      entries.pop_back();
    }
  }
  void add(unsigned id) {
    if (index.count(id))
      return;
    entries.push_front(id);
    index.emplace(id, entries.begin());
  }

private:
  bool indexed() const {
    for (auto it = entries.begin(); it != entries.end(); ++it)
      if (!index.contains(*it) || index.at(*it) != it) return false;
    return true;
  }
  bool listed() const {
    for (auto &[id, it] : index)
      if (*it != id) return false;
    return true;
  }
  List entries;
  std::unordered_map<unsigned, List::iterator> index;
};
