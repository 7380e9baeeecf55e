// A recursive helper keeps the invariant, with no contract written.
// expect: proved
class [[invariant(0 <= used && used <= 100)]] Pool {
public:
  void take(int n) { step(n); }
private:
  void step(int n) {
    if (n <= 0 || used == 100) return;
    ++used;
    step(n - 1);
  }
  int used = 0;
};
