// Another local escapes in some round of a loop.
// expect: proved
struct Slots { int *all[1]; };
class [[invariant(level >= 0)]] Gauge {
public:
  void poll(void (*visit)(Slots), int n) {
    int seen = 0, other = 0;
    for (int i = 0; i < n; ++i) visit(Slots{{&other}});
    level = seen;
  }
private:
  int level = 0;
};
