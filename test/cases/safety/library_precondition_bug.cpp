// The queue may be empty when its front is taken.
// expect: violated Inbox::take
// flags: --safety=bounds

#include <deque>

class [[invariant(unread <= mail.size())]] Inbox {
public:
  Inbox(const Inbox &) = delete;
  int take() const { return unread >= 0 ? mail.front() : -1; }

private:
  std::deque<int> mail;
  std::size_t unread = 0;
};
