// The root of a negative number and the sine of infinity are no numbers, and rounding may go up.
// expect: not-proved Wave::shrink
// expect: not-proved Wave::advance
// expect: violated level
#include <math.h>

class [[invariant(length >= 0 && phase >= -1 && phase <= 1)]] Wave {
public:
  void shrink() { length = sqrt(-length); }
  [[pre(t >= 0)]] void advance(double t) { phase = sin(t); }

private:
  double length = 0, phase = 0;
};

[[pre(x >= 0 && x < 256)]] [[post(r: r <= 255)]] float level(float x) { return roundf(x); }
