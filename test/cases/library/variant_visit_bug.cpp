// One overload of each visitor gives a negative level.
// expect: violated Level::apply
// expect: violated Level::widen
// expect: violated Level::convert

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
    std::visit(Overloaded{[&](const Set &set) { level = set.to; },
                          [&](Clear) { level = 0; }},
               command);
  }
  void widen(std::variant<unsigned char, short> small) {
    level = std::visit([](auto number) -> int { return number; }, small);
  }
  void convert() {
    std::variant<signed char, int, double> promoted = 'a';
    level = promoted == decltype(promoted)(97.0) ? 0 : -1;
  }

private:
  int level = 0;
};
