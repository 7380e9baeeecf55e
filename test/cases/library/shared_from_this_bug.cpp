// shared_from_this gives the object itself.
// expect: not-proved Session::drain
#include <memory>
class [[invariant(credit >= 0)]] Session : public std::enable_shared_from_this<Session> {
public:
  void drain() { shared_from_this()->credit = -1; }
private:
  int credit = 0;
};
