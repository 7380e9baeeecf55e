// Only the side that the compiler runs breaks the invariant.
// expect: violated Seed::Seed
// expect: violated Salt::Salt
// expect: not-proved Holder::load
// flags: -- -std=c++23
#include <type_traits>

class [[invariant(state != 0)]] Seed {
public:
  constexpr Seed() : state(std::is_constant_evaluated() ? 0 : 1) {}

private:
  unsigned state;
};

class [[invariant(low == high)]] Salt {
public:
  constexpr Salt() {
    if consteval {
      low = 1;
    }
    if (std::is_constant_evaluated())
      high = 2;
  }

private:
  int low = 0, high = 0;
};

struct Mode {
  int early;
};
constexpr Mode mode() { return {std::is_constant_evaluated()}; }

class [[invariant(early == 0)]] Holder {
public:
  void load() {
    constexpr Mode found = mode();
    Mode copy = found;
    early = copy.early;
  }

private:
  int early = 0;
};
