// A pointer to a member whose bytes are zero is not null.
// expect: not-proved f
#include <stdlib.h>
#include <string.h>
struct S { int S::*m; int x; };
[[post(r: r)]] bool f() {
  S s;
  memset(&s, 0, sizeof s);
  return s.m == nullptr;
}
