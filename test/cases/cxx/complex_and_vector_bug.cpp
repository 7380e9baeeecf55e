// The values of complex numbers and vector types are not followed, but the
// effects of their operands are.
// expect: violated Signal::scale
// expect: violated Signal::set_lane
// expect: undecided Signal::measure
// expect: undecided Signal::accumulate
using Lanes = int __attribute__((vector_size(16)));

class [[invariant(samples >= 0)]] Signal {
public:
  void scale() { total = total * double(--samples) + total; }
  void set_lane() { lanes[samples--] = 1; }
  void measure() { samples = int(__real__ total); }
  void accumulate(Lanes more) {
    lanes += more;
    samples = lanes[0];
  }

private:
  _Complex double total = 0;
  Lanes lanes = {};
  int samples = 0;
};
