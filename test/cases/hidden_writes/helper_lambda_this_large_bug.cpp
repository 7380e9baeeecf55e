// The lambda leaves x at -1, so A::f ends with its invariant broken.
// expect: not-proved A::f
#define TEN(s) s s s s s s s s s s
unsigned g;
class [[invariant(x >= 0)]] A {
  int x = 0;
public:
  int get() const { return x; }
  void f(unsigned k) {
    auto step = [this](unsigned k) {
      TEN(TEN(if (k & 1) g ^= k; k >>= 1;))
      x = -1;
    };
    step(k);
    step(k + 1);
  }
};
