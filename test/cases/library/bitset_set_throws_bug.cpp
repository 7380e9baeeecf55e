// A bitset's set throws when the position is out of range.
// expect: not-proved Flags::mark
#include <bitset>

class [[invariant(!busy)]] Flags {
public:
  void mark(std::size_t i) {
    busy = true;
    bits.set(i);
    busy = false;
  }
private:
  std::bitset<8> bits;
  bool busy = false;
};
