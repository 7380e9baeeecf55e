// A local escapes, inside an array in a struct, in some round of a loop.
// expect: not-proved Gauge::poll
struct Slots { int *all[1]; };
class [[invariant(level >= 0)]] Gauge {
public:
  void poll(void (*visit)(Slots), int n) {
    int seen = 0, other = 0;
    for (int i = 0; i < n; ++i) visit(Slots{{&seen}});
    level = seen;
  }
private:
  int level = 0;
};
