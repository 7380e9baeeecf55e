// Contracts from options are checked in callers and in bodies.
// expect: violated Tank::fill
// expect: violated Tank::top
// flags: --invariant='Tank: level <= 100' --pre='Tank::fill: level + litres <= 100' --post='Tank::fi*: level == old(level) + litres' --callback-free='Gauge::*'
struct Gauge { virtual void show(int) = 0; };
class Tank {
public:
  void fill(int litres, Gauge &gauge) { level += litres + 200; gauge.show(level); level -= 199; }
  void top(Gauge &gauge) { fill(101 - level, gauge); }
private:
  int level = 0;
};
