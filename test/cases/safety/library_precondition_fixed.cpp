// The correct twin of library_precondition_bug.cpp.
// expect: proved
// flags: --safety=bounds

#include <deque>

class [[invariant(unread <= mail.size())]] Inbox {
public:
  Inbox(const Inbox &) = delete;
  int take() const { return unread > 0 ? mail.front() : -1; }

private:
  std::deque<int> mail;
  std::size_t unread = 0;
};
