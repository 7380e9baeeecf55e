// An inline setter writes, through a pointer, what the clause compares with the hidden implementation.
// expect: not-proved Pool::set
#include <memory>
struct Limits {
  int most = 5;
};
class [[invariant(impl->open <= limits->most)]] Pool {
public:
  Pool();
  ~Pool();
  void set(int to) { limits->most = to; }

private:
  struct Impl;
  std::unique_ptr<Impl> impl;
  std::unique_ptr<Limits> limits;
  int retries = 0;
};
