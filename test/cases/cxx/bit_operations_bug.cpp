// Shifts, masks and complements are exact.
// expect: violated Wheel::set
class [[invariant(slot < 16)]] Wheel {
public:
  void set(unsigned value) { slot = (~value >> 4) & 0x1f; }

private:
  unsigned slot = 0;
};
