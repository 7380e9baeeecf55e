// The promising class has a meter of its own, which may be the one that is half updated.
// expect: violated Meter::take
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
void Meter::take(Panel &panel) { --spare; panel.show(); ++used; }
