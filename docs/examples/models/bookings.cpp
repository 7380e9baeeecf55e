#include "vendor/toolkit.h"

class [[invariant(count == booked.length())]]
      [[invariant(next == -1 || calendar.isOpen(next))]] Bookings {
public:
  Bookings() = default;
  Bookings(const Bookings &) = delete;

  void book(int slot) {
    if (!calendar.isOpen(slot))
      return;
    booked.add(slot);
    next = slot;
    ++count;
  }

  void cancel(int position) {
    booked.removeAt(position);
    --count;
  }

private:
  toolkit::Calendar calendar;
  toolkit::Array<int> booked;
  long count = 0;
  int next = -1;
};
