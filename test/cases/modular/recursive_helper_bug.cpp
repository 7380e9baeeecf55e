// A recursive helper goes past the bound.
// expect: not-proved Pool::take
class [[invariant(0 <= used && used <= 100)]] Pool {
public:
  void take(int n) { step(n); }
private:
  void step(int n) {
    if (n <= 0) return;
    ++used;
    step(n - 1);
  }
  int used = 0;
};
