// The result is right whether or not the returned local is the result itself.
// expect: proved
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
  Report result, other;
  Closer closer{other.closed};
  return result;
}

struct Ticket {
  Ticket() = default;
  Ticket(const Ticket &) : stamped(true) {}
  bool stamped = false;
};

[[post(r: r.stamped)]] Ticket unmoved() {
  Ticket ticket;
  ticket.stamped = true;
  return ticket;
}
