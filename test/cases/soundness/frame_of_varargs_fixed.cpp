// The correct twin of frame_of_varargs_bug.cpp.
// flags: --inline-depth=1
// expect: proved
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
  void f() { out(&m); }
  int get() const { return n; }

private:
  int n = 0, m = 0;
};
