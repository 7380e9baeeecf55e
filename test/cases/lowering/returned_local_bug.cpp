// A returned local may be the result itself, which later code then changes or skips.
// expect: violated guarded
// expect: violated unmoved
#include <vector>

struct Report {
  std::vector<int> rows;
  bool closed = false;
};
struct Closer {
  bool &closed;
  ~Closer() { closed = true; }
};

[[post(r: !r.closed)]] Report guarded() {
  Report result;
  Closer closer{result.closed};
  return result;
}

struct Ticket {
  Ticket() = default;
  Ticket(const Ticket &) : stamped(true) {}
  bool stamped = false;
};

[[post(r: r.stamped)]] Ticket unmoved() {
  Ticket ticket;
  return ticket;
}
