// A field that code with no model may write is no counter.
// expect: violated Tally::tick
// expect: undecided Tally::load
class [[invariant(done <= n)]] Tally {
public:
  void tick() { ++n; }
  void load() { asm("" : "=r"(n)); }

private:
  unsigned long n = 0, done = 0;
};
