// The promising class has a meter of its own, and every meter is consistent at the call.
// expect: proved
struct Panel;
class [[invariant(used + spare == 64)]] Meter {
public:
  int total() const { return used + spare; }
  void take(Panel &panel);
private:
  int used = 0, spare = 64;
};
struct Panel {
  [[invar::callback_free]] virtual int show() { return meter.total(); }
  Meter meter;
};
void Meter::take(Panel &panel) { --spare; ++used; panel.show(); }
