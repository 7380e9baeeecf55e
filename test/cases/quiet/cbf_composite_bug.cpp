// An override uses a member of the same interface, which the caller cannot expect.
// expect: violated Twice::put
struct Sink { [[invar::callback_free]] virtual void put() = 0; };
class [[invariant(n >= 0)]] Count : public Sink {
public:
  void put() override { n = 1; }
private:
  int n = 0;
};
struct Twice : Sink {
  void put() override { inner.put(); }
  Count inner;
};
