// va_arg gives the pointer that the caller passed.
// expect: not-proved C::f
#include <cstdarg>
void scan(int k, ...) {
  va_list ap;
  va_start(ap, k);
  *va_arg(ap, int *) = -1;
  va_end(ap);
}
class [[invariant(n >= 0)]] C {
public:
  void f() {
    int x = 0;
    scan(1, &x);
    n = x;
  }
  int get() const { return n; }

private:
  int n = 0;
};
