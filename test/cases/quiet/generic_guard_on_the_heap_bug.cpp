// A guard whose owner forgets its type runs its closure at any later time.
// expect: violated Guard::~Guard
#include <memory>
template <class F> struct Guard {
  explicit Guard(F f) : f(f) {}
  ~Guard() { f(); }
  F f;
};
template <class F> std::shared_ptr<void> defer(F f) { return std::make_shared<Guard<F>>(f); }
class [[invariant(n >= 0)]] Lease {
public:
  std::shared_ptr<void> take() {
    return defer([this] { n = -1; });
  }

private:
  int n = 0;
};
