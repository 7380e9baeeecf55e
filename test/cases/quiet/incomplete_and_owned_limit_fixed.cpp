// An inline setter writes nothing that the clause leads to.
// expect: proved
#include <memory>
struct Limits {
  int most = 5;
};
class [[invariant(impl->open <= limits->most)]] Pool {
public:
  Pool();
  ~Pool();
  void set(int to) { retries = to; }

private:
  struct Impl;
  std::unique_ptr<Impl> impl;
  std::unique_ptr<Limits> limits;
  int retries = 0;
};
