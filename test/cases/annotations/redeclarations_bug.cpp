// A contract holds for all declarations, whatever they call the parameters.
// expect: violated Gauge::raise
// expect: violated difference
// expect: violated caller

class Gauge {
public:
  [[pre(by > 0)]] [[post(level == old(level) + by)]] void raise(int by);

private:
  int level = 0;
};

[[pre(amount > 0)]] void Gauge::raise(int amount) { level -= amount; }

[[pre(a >= b)]] [[post(r: r >= 0)]] int difference(int a, int b);
int difference(int b, int a) { return a - b; }

[[pre(n != 0)]] int inverse(int n);
int inverse(int) { return 1; }
int caller() { return inverse(0); }
