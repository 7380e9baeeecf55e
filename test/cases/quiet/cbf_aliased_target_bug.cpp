// The callback-free target may be the caller itself, half updated.
// expect: violated Pair::shift
struct Sink { [[invar::callback_free]] virtual void put() = 0; };
class [[invariant(a == b)]] Pair : public Sink {
public:
  void put() override {}
  void shift(Sink &other) {
    ++a;
    other.put();
    ++b;
  }
private:
  int a = 0, b = 0;
};
