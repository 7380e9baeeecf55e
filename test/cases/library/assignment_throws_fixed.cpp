// A copy that throws comes before any change.
// expect: proved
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
    std::list<Row> copy = from;
    rows.swap(copy);
    count = rows.size();
  }

private:
  std::list<Row> rows;
  std::size_t count = 0;
};
