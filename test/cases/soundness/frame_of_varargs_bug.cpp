// A function that is not followed may write through a variadic argument.
// flags: --inline-depth=1
// expect: not-proved C::f
#include <cstdarg>
void in(int k, ...) {
  va_list ap;
  va_start(ap, k);
  *va_arg(ap, int *) = -1;
  va_end(ap);
}
void out(int *p) { in(1, p); }
class [[invariant(n >= 0)]] C {
public:
  void f() { out(&n); }
  int get() const { return n; }

private:
  int n = 0, m = 0;
};
