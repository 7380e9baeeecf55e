// Two bases of one object are different places as 'void *'.
// expect: not-proved f
#include <stdlib.h>
#include <string.h>
struct B { int x; };
struct C { int z; };
struct D : B, C {};
static void copy(void *to, const void *from) { memcpy(to, from, sizeof(int)); }
[[post(r: r == 1)]] int f() {
  D d{{1}, {3}};
  copy(static_cast<B *>(&d), static_cast<C *>(&d));
  return d.x;
}
