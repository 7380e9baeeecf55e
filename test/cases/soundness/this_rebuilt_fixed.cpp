// A routine that has rebuilt its object keeps its remote clause.
// expect: proved
#include <new>
class [[invariant(*p > 0)]] C {
  int *p;
public:
  [[pre(q && *q > 0)]] C(int *q) : p(q) {}
  [[pre(q && *q > 0)]] void reset(int *q) { this->~C(); new (this) C(q); *q = 1; }
};
