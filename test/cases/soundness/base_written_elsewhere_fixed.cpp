// A function in another file that takes the base as const writes nothing.
// expect: proved
struct Gauge { int level = 0; };
void inspect(const Gauge &gauge);
struct [[invariant(level >= 0)]] Tank : Gauge {
  void pass() { inspect(*this); }
};
