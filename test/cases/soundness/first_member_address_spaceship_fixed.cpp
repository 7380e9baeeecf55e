// The correct twin of first_member_address_spaceship_bug.cpp.
// expect: proved
#include <compare>
class [[invariant(n >= 0)]] C {
public:
  void f() {
    if (((void *)this <=> (void *)&n) == 0)
      n = 1;
  }
  int get() const { return n; }

private:
  int n = 0;
};
