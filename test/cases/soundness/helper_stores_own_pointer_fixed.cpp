// A helper points a member at a field that no clause reads.
// expect: proved
struct Handle { int *target; };
static void link(Handle &handle, int *target) { handle.target = target; }
class [[invariant(level >= 0)]] Gauge {
public:
  Gauge() = default;
  Gauge(const Gauge &) = delete;
  const Handle &get() { link(handle, &spare); return handle; }
private:
  int level = 0, spare = 0;
  Handle handle{};
};
