// Shifts, masks and complements are exact.
// expect: proved
class [[invariant(slot < 16)]] Wheel {
public:
  void set(unsigned value) { slot = (~value >> 4) & 0xf; }

private:
  unsigned slot = 0;
};
