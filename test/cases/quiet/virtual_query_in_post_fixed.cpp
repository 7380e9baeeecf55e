// An override meets the postcondition that its interface states with a virtual query.
// expect: proved
struct Tray {
  virtual int held() const = 0;
  [[post(held() == old(held()) + 1)]] virtual void add() = 0;
};
struct Counted final : Tray {
  int held() const override { return n; }
  void add() override { n += 1; }
  int n = 0;
};
