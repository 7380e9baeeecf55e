// A const method of a library class without mutable fields changes nothing.
// expect: proved
# 4 "ticket.h" 1 3
struct Tickets { int issued = 0; int next() const; };
# 6 "desk.cpp" 2
class [[invariant(tickets.issued == 0)]] Desk {
public:
  void serve() { last = tickets.next(); }
private:
  Tickets tickets;
  int last = 0;
};
