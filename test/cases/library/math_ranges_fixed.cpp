// The ranges of <cmath>'s functions, and rounding, which is exact.
// expect: proved
#include <math.h>

class [[invariant(length >= 0 && phase >= -1 && phase <= 1 && decay >= 0 && decay <= 1)]] Wave {
public:
  void stretch() { length = sqrt(length); }
  [[pre(t >= 0 && t <= 1e6)]] void advance(double t) {
    phase = sin(t);
    decay = exp(-t);
  }

private:
  double length = 0, phase = 0, decay = 1;
};

[[pre(x >= 0 && x <= 255)]] [[post(r: r >= 0 && r <= 255)]] double level(double x) { return round(x); }
