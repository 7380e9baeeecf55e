// The bytes of other objects with an invariant are cleared, restored or left alone.
// expect: proved
#include <cstring>
struct [[invariant(level >= 0)]] Gauge { int level = 0; };
void fill(Gauge *all, unsigned n) { std::memset(all, 0, n * sizeof *all); }
void restore(Gauge &gauge) {
  char saved[sizeof gauge];
  std::memcpy(saved, &gauge, sizeof saved);
  std::memcpy(&gauge, saved, sizeof saved);
}
void lost(Gauge &gauge, int rounds) {
  int other = 0;
  char spare = 0, *at = &spare;
  for (int round = 0; round < rounds; ++round) {
    *at = -1;
    at = reinterpret_cast<char *>(&other) + 3;
  }
}
