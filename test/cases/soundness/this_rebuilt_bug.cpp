// A routine that has rebuilt its object still answers for its remote clause.
// expect: violated C::reset
#include <new>
class [[invariant(*p > 0)]] C {
  int *p;
public:
  [[pre(q && *q > 0)]] C(int *q) : p(q) {}
  [[pre(q && *q > 0)]] void reset(int *q) { this->~C(); new (this) C(q); *q = 0; }
};
