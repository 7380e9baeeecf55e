class [[invariant(balance >= 0)]] Account {
public:
  [[pre(n > 0 && n <= other.balance)]] void takeFrom(Account &other, int n) {
    other.balance -= n;
    balance += n;
  }

private:
  int balance = 0;
};
