// An assignment in which the copy of an element throws leaves the container with any size.
// expect: violated Table::load
#include <list>

struct Row {
  Row(const Row &from) : locked(from.locked) {
    if (locked)
      throw 1;
  }
  Row &operator=(const Row &) = default;
  bool locked;
};

class [[invariant(rows.size() == count)]] Table {
public:
  Table() = default;
  Table(const Table &) = delete;
  Table &operator=(const Table &) = delete;
  void load(const std::list<Row> &from) {
    count = from.size();
    rows = from;
  }

private:
  std::list<Row> rows;
  std::size_t count = 0;
};
