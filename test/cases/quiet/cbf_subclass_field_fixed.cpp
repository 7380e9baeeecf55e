// A const override leaves the fields of its own class alone.
// expect: proved
struct Sink { [[invar::callback_free]] virtual void put(int) const = 0; };
class [[invariant(total >= 0)]] Sum : public Sink {
public:
  void put(int) const override {}
  [[post(total == old(total))]] void peek(Sink &other) { other.put(0); }
  int total = 0;
};
