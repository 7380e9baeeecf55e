// Both sides keep the invariant, and a caller at run time knows its side.
// expect: proved
// flags: -- -std=c++23
#include <type_traits>

class [[invariant(state != 0)]] Seed {
public:
  constexpr Seed() : state(std::is_constant_evaluated() ? 2 : 1) {}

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
      high = 1;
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
    const Mode found = mode();
    Mode copy = found;
    early = copy.early;
  }

private:
  int early = 0;
};
