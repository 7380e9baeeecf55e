// Complex numbers and vector types do not get in the way of other fields.
// expect: proved
using Lanes = int __attribute__((vector_size(16)));

class [[invariant(samples >= 0)]] Signal {
public:
  void scale(double by) { total = total * (by + ++samples) + -total; }
  void add(_Complex double sample) {
    total += sample;
    __imag__ total = 0;
    __real__ total *= 2;
  }
  void accumulate(Lanes more) {
    lanes += more;
    lanes[1] = samples;
  }

private:
  _Complex double total = 0;
  Lanes lanes = {};
  int samples = 0;
};
