// Constructing a deque may allocate, even by moving.
// expect: not-proved Jobs::take
// flags: --exceptions=all
#include <deque>

class [[invariant(!busy)]] Jobs {
public:
  void take(std::deque<int> &from) {
    busy = true;
    std::deque<int> mine(std::move(from));
    busy = false;
  }
private:
  bool busy = false;
};
