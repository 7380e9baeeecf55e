// Six nested loops keep two counters in order.
// expect: proved
#define FOR(i) for (int i = 0; i < n; ++i)
class [[invariant(0 <= hits && hits <= score)]] Tally {
public:
  void add(int n) { FOR(a) FOR(b) FOR(c) FOR(d) FOR(e) FOR(f) { ++hits; score += 2; } }
private:
  int hits = 0, score = 0;
};
