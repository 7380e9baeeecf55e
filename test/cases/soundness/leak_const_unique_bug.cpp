// A const reference to a unique_ptr still lets its holder write the pointee.
// expect: not-proved A::get
#include <memory>
class [[invariant(p && *p >= 0)]] A {
public:
  A() : p(new int(0)) {}
  A(const A &) = delete;
  const std::unique_ptr<int> &get() const { return p; }
private:
  std::unique_ptr<int> p;
};
