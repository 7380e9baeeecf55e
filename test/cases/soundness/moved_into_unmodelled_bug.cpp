// A library function with no model moves from an argument.
// expect: violated f
// flags: --moved-from=unusable
#include <any>
class [[invariant(p != nullptr)]] T {
  const char *p = "a";

public:
  T() = default;
  T(const T &) = default;
  T(T &&o) noexcept : p(o.p) { o.p = nullptr; }
  [[post(r : r)]] bool ok() const { return p != nullptr; }
};
void f(T &t) { std::any a((T &&)t); }
