// Placement new gives a local another class.
// expect: not-proved state
#include <new>
struct Idle { virtual int id() const { return 0; } };
struct Busy : Idle { int id() const override { return 1; } };
[[post(r: r == 0)]] int state() {
  Idle idle;
  const Idle *now = new (&idle) Busy;
  const int result = now->id();
  new (&idle) Idle;
  return result;
}
