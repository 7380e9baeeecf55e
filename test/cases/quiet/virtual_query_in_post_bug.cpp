// An override does not meet the postcondition, as its own query tells.
// expect: violated Counted::add
struct Tray {
  virtual int held() const = 0;
  [[post(held() == old(held()) + 1)]] virtual void add() = 0;
};
struct Counted final : Tray {
  int held() const override { return n; }
  void add() override { n += 2; }
  int n = 0;
};
