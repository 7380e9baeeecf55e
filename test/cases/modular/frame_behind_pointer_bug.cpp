// A recursive callee writes a field through the pointer in its argument.
// expect: not-proved Meter::reset
struct Handle { int *target; };
static void later(const Handle &handle, int delay) {
  if (delay > 0) later(handle, delay - 1); else *handle.target = -1;
}
class [[invariant(level >= 0)]] Meter {
public:
  void reset() { later(Handle{&level}, 3); }
private:
  int level = 0, spare = 0;
};
