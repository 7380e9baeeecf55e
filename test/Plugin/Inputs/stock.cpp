// Asserts, a system header and a NOLINT comment: what preprocessing changes.
#include <cassert>
#include <optional>

class [[invariant(count >= 0)]] Stock {
public:
  void take(int n) {
    assert(n > 0 && n <= count);
    count -= n;
    last = n;
  }
  void spill() { --count; }
  void lose() { count -= 2; } // NOLINT(invar-exit)

private:
  int count = 0;
  std::optional<int> last;
};

class [[invariant(true)]] Shop {
public:
  void sell() { stock.take(0); }

private:
  Stock stock;
};
