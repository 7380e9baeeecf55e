// An override may write the fields of its own class, which the caller knows only as a base.
// expect: violated Sum::peek
struct Sink { [[invar::callback_free]] virtual void put(int) = 0; };
class [[invariant(total >= 0)]] Sum : public Sink {
public:
  void put(int) override { total = 1; }
  [[post(total == old(total))]] void peek(Sink &other) { other.put(0); }
  int total = 0;
};
