// A helper points a member at a field, and a const reference hands that out.
// expect: not-proved Gauge::get
struct Handle { int *target; };
static void link(Handle &handle, int *target) { handle.target = target; }
class [[invariant(level >= 0)]] Gauge {
public:
  Gauge() = default;
  Gauge(const Gauge &) = delete;
  const Handle &get() { link(handle, &level); return handle; }
private:
  int level = 0, spare = 0;
  Handle handle{};
};
