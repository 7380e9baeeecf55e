// The correct twin of own_new_in_make_unique_bug.cpp.
// expect: proved
#include <cstdlib>
#include <memory>
void report();
struct E {
  static void *operator new(std::size_t k) {
    report();
    return std::malloc(k);
  }
  static void operator delete(void *p) { std::free(p); }
};
class [[invariant(n >= 0 && seen >= 0)]] C {
public:
  void f() {
    n = 1;
    v = std::make_unique<E>();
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
