// A node is lost, overwritten through an old pointer, or left out of the count.
// expect: violated Table::rename
// expect: violated Table::patch
// expect: violated Table::remove

#include <map>
#include <utility>

class [[invariant(count == rows.size())]] [[invariant(last >= 0)]] Table {
public:
  Table() = default;
  Table(const Table &) = delete;
  void rename(int from, int to) {
    auto node = rows.extract(from);
    if (node.empty())
      return;
    node.key() = to;
    if (!rows.insert(std::move(node)).inserted)
      return;
  }
  void patch() {
    if (rows.empty())
      return;
    int *value = &rows.begin()->second;
    auto node = rows.extract(rows.begin());
    node.mapped() = 1;
    *value = -1;
    last = node.mapped();
    rows.insert(std::move(node));
  }
  void remove(int key) {
    if (auto node = rows.extract(key); !node)
      --count;
  }

private:
  std::map<int, int> rows;
  unsigned long count = 0;
  int last = 0;
};
