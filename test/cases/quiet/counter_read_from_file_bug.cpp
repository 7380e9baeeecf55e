// A field that is read from a file is no counter.
// expect: violated Tally::tick
#include <cstdio>
class [[invariant(done <= n)]] Tally {
public:
  void tick() { ++n; }
  void load(FILE *from) {
    fread(this, sizeof *this, 1, from);
    done = 0;
  }

private:
  unsigned long n = 0, done = 0;
};
