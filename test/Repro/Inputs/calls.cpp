// Each fault shows at another moment of the call.
// flags: --exceptions=all --safety=bounds
// expect: violated Vault::withdraw
// expect: violated Vault::settle
// expect: violated Vault::audit
// expect: violated Vault::reserve
// expect: violated Vault::deposit
// expect: violated Vault::balance
// expect: violated Vault::last
// expect: violated pay_twice

struct Payee {
  virtual void receive(long amount) noexcept = 0;
};

[[invar::callback_free]] long quote(long amount);

class [[invariant(funds == credit)]] [[invariant(credit >= 0)]] Vault {
public:
  void withdraw(Payee &payee) {
    const long amount = credit;
    funds -= amount;
    payee.receive(amount);
    credit = 0;
  }
  void settle(void (*notify)() noexcept) noexcept {
    const long amount = credit;
    notify();
    funds -= amount;
    credit -= amount;
  }
  void audit(Vault &peer) {
    ++funds;
    peer.touch();
    --funds;
  }
  void reserve() {
    ++funds;
    quote(1);
    ++credit;
  }
  [[pre(amount > 0)]] [[post(r: r == old(credit) + amount)]] long deposit(long amount) {
    funds += amount;
    credit += amount;
    return credit - 1;
  }
  [[pre(amount >= 0 && amount <= available())]] void take(long amount) {
    funds -= amount;
    credit -= amount;
  }
  long available() const { return credit; }
  long &balance() { return funds; }
  long last(unsigned back) const { return back <= 4 ? history[back] : 0; }
  void touch() { history[0] = funds; }

private:
  long funds = 0, credit = 0, history[4] = {};
};

void pay_twice(Vault &first, Vault &second, long fee) {
  if (fee < 0 || first.available() < fee || second.available() < fee) return;
  first.take(fee);
  second.take(fee);
}
