// Violations that no call shows, and one that needs a start with the clause false.
// expect: violated Lamp::count
// expect: violated Lamp::never
// no repro: Lamp::never: no state in which
// expect: violated sum
// no repro: sum: loop invariant

class [[invariant(*on)]] Lamp {
public:
  Lamp(const Lamp &) = delete;
  void count() { ++uses; }
  [[pre(n > 0)]] [[pre(n < 0)]] void never(int n) { uses = n; }
  [[post(r: r == uses)]] int used() const { return uses; }

private:
  const bool *on;
  int uses;
};

[[pre(n >= 0)]] int sum(int n) {
  int total = 0;
  [[invariant(total < 1)]] for (int i = 0; i < n; ++i) ++total;
  return total;
}
