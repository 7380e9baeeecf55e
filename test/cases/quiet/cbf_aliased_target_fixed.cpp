// The callback-free target is checked to be another object.
// expect: proved
struct Sink { [[invar::callback_free]] virtual void put() = 0; };
class [[invariant(a == b)]] Pair : public Sink {
public:
  void put() override {}
  void shift(Sink &other) {
    if (&other == this) return;
    ++a;
    other.put();
    ++b;
  }
private:
  int a = 0, b = 0;
};
