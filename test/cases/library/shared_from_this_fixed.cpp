// The base enable_shared_from_this changes no member of the class.
// expect: proved
#include <memory>
class [[invariant(credit >= 0)]] Session : public std::enable_shared_from_this<Session> {
public:
  explicit Session(int start) : credit(start < 0 ? 0 : start) {}
  std::shared_ptr<Session> handle() { return shared_from_this(); }
  std::weak_ptr<Session> watcher() { return weak_from_this(); }
  void refill() { shared_from_this()->credit = 5; }
private:
  int credit;
};
