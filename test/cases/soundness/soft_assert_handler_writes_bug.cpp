// An assert macro that records the failure and goes on changes the object.
// expect: not-proved Parser::feed
#include <cstdio>

#define SOFT_ASSERT(c) do { if (!(c)) { ++errors; std::puts(#c); } } while (0)
class [[invariant(errors == 0 || !clean)]] Parser {
public:
  void feed(int n) {
    last = n;
    SOFT_ASSERT(n > 0);
  }
private:
  int errors = 0, last = 0;
  bool clean = true;
};
