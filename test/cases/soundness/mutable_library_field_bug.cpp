// A const method of a library class may change a mutable field that a clause reads.
// expect: not-proved Desk::serve
# 4 "ticket.h" 1 3
struct Tickets { mutable int issued = 0; int next() const; };
# 6 "desk.cpp" 2
class [[invariant(tickets.issued == 0)]] Desk {
public:
  void serve() { last = tickets.next(); }
private:
  Tickets tickets;
  int last = 0;
};
