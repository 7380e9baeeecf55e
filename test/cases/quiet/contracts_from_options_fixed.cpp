// Contracts from options give callers and bodies what they need.
// expect: proved
// flags: --invariant='Tank: level <= 100' --pre='Tank::fill: level + litres <= 100' --post='Tank::fi*: level == old(level) + litres' --callback-free='Gauge::*'
struct Gauge { virtual void show(int) = 0; };
class Tank {
public:
  void fill(int litres, Gauge &gauge) { level += litres + 200; gauge.show(level); level -= 200; }
  void top(Gauge &gauge) { fill(100 - level, gauge); }
private:
  int level = 0;
};
