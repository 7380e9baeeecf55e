// Division and remainder round towards zero.
// expect: proved
class [[invariant(slot >= 0 && slot < 8)]] Wheel {
public:
  void set(int value) { slot = (value % 8 + 8) % 8; }

private:
  int slot = 0;
};
