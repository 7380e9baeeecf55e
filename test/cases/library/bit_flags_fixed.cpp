// A slot is counted only when its flag changes.
// expect: proved

#include <algorithm>
#include <vector>

class [[invariant(taken == std::count(flags.begin(), flags.end(), true))]] Slots {
public:
  Slots() = default;
  Slots(const Slots &) = delete;
  void grow() { flags.push_back(false); }
  void take(unsigned slot) {
    if (slot >= flags.size() || flags[slot]) return;
    flags[slot] = true;
    ++taken;
  }

private:
  std::vector<bool> flags;
  long taken = 0;
};
