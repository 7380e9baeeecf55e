// A recursive callee writes only the field that its argument points to.
// expect: proved
struct Handle { int *target; };
static void later(const Handle &handle, int delay) {
  if (delay > 0) later(handle, delay - 1); else *handle.target = -1;
}
class [[invariant(level >= 0)]] Meter {
public:
  void reset() { later(Handle{&spare}, 3); }
private:
  int level = 0, spare = 0;
};
