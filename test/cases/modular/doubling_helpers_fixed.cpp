// Each of 16 helpers calls the next from both branches.
// expect: proved
// flags: --routine-size=20000
#define LEVEL(a, b) void h##b(int x) { if (x > b) h##a(x - 1); else h##a(x + 1); }
class [[invariant(0 <= v && v <= 1000)]] Knob {
public:
  void turn(int x) { h16(x); }
private:
  void h0(int x) { if (x > 0 && v < 1000) ++v; }
  LEVEL(0, 1) LEVEL(1, 2) LEVEL(2, 3) LEVEL(3, 4) LEVEL(4, 5) LEVEL(5, 6) LEVEL(6, 7) LEVEL(7, 8)
  LEVEL(8, 9) LEVEL(9, 10) LEVEL(10, 11) LEVEL(11, 12) LEVEL(12, 13) LEVEL(13, 14) LEVEL(14, 15) LEVEL(15, 16)
  int v = 0;
};
