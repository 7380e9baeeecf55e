// A count follows the bits of a bitset.
// expect: proved

#include <bitset>
#include <cstddef>

class [[invariant(used == taken.count())]] Slots {
public:
  void take(std::size_t i) {
    if (!taken.test(i)) {
      taken.set(i);
      ++used;
    }
  }
  void release(std::size_t i) {
    if (i < taken.size() && taken[i]) {
      taken[i] = false;
      --used;
    }
  }
  void toggle(std::size_t i) {
    taken.flip(i);
    used += taken[i] ? 1 : -1;
  }
  void clear() {
    taken.reset();
    used = 0;
  }

private:
  std::bitset<24> taken;
  std::size_t used = 0;
};

class [[invariant(!bits[0])]] Mask {
public:
  void add(std::bitset<8> more) { bits |= more & ~std::bitset<8>(1); }
  void shift() { bits <<= 1; }

private:
  std::bitset<8> bits;
};
