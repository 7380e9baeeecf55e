// The count and the bits of a bitset drift apart.
// expect: violated Slots::take
// expect: violated Slots::release
// expect: violated Slots::toggle
// expect: violated Slots::clear
// expect: violated Mask::add
// expect: violated Mask::shift

#include <bitset>
#include <cstddef>

class [[invariant(used == taken.count())]] Slots {
public:
  void take(std::size_t i) {
    if (!taken.all()) {
      taken.set(i);
      ++used;
    }
  }
  void release(std::size_t i) {
    if (i < taken.size() && taken.any()) {
      taken[i] = false;
      --used;
    }
  }
  void toggle(std::size_t i) {
    taken.flip(i);
    used += taken[i] ? 1 : 0;
  }
  void clear() {
    taken.set();
    used = 0;
  }

private:
  std::bitset<24> taken;
  std::size_t used = 0;
};

class [[invariant(!bits[0])]] Mask {
public:
  void add(std::bitset<8> more) { bits |= more & ~std::bitset<8>(2); }
  void shift() { bits >>= 1; }

private:
  std::bitset<8> bits;
};
