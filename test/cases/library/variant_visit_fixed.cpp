// A visitor runs the overload for the alternative that is held.
// expect: proved

#include <variant>

template <class... Cases> struct Overloaded : Cases... {
  using Cases::operator()...;
};
struct Set {
  int to;
};
struct Clear {};

class [[invariant(level >= 0)]] Level {
public:
  void apply(const std::variant<Set, Clear> &command) {
    std::visit(Overloaded{[&](const Set &set) { level = set.to < 0 ? 0 : set.to; },
                          [&](Clear) { level = 0; }},
               command);
  }
  void widen(std::variant<unsigned char, unsigned short> small) {
    level = std::visit([](auto number) -> int { return number; }, small);
  }
  void convert() {
    std::variant<signed char, int, double> promoted = 'a';
    level = promoted == decltype(promoted)(97) ? 0 : -1;
  }

private:
  int level = 0;
};
