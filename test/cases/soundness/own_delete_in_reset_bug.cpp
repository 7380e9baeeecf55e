// A unique_ptr runs the class's own operator delete.
// expect: not-proved C::f
#include <cstdlib>
#include <memory>
void report();
struct E {
  static void operator delete(void *p) {
    report();
    ::operator delete(p);
  }
};
class [[invariant(n >= 0 && seen >= 0)]] C {
public:
  void f() {
    v.reset(new E);
    n = -1;
    v.reset();
    n = 0;
  }
  void note() { seen = n; }
  int get() const { return seen; }

private:
  int n = 0, seen = 0;
  std::unique_ptr<E> v;
};
C *current;
void report() {
  if (current)
    current->note();
}
