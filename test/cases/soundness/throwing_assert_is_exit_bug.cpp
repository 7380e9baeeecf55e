// An assert macro that throws leaves the routine with its invariant broken.
// expect: not-proved Range::set
#include <stdexcept>

#define APP_ASSERT(c) do { if (!(c)) throw std::logic_error(#c); } while (0)
class [[invariant(low <= high)]] Range {
public:
  void set(int n) {
    low = n;
    APP_ASSERT(n < 100);
    high = n;
  }
private:
  int low = 0, high = 0;
};
