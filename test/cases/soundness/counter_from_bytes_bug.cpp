// A field is no counter if its object can be made out of bytes.
// expect: violated C::next
#include <bit>
class [[invariant(true)]] C {
  unsigned long n = 0;

public:
  [[post(r : r > 0)]] unsigned long next() { return ++n; }
};
C huge() { return std::bit_cast<C>(~0ul); }
