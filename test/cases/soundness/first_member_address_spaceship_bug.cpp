// An object has the address of its first member, for '<=>' too.
// expect: not-proved C::f
#include <compare>
class [[invariant(n >= 0)]] C {
public:
  void f() {
    if (((void *)this <=> (void *)&n) == 0)
      n = -1;
  }
  int get() const { return n; }

private:
  int n = 0;
};
