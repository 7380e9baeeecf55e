// A function in another file may write a public field of a base, unaware of the subclass.
// expect: undecided Tank::pass
struct Gauge { int level = 0; };
void inspect(Gauge &gauge);
struct [[invariant(level >= 0)]] Tank : Gauge {
  void pass() { inspect(*this); }
};
