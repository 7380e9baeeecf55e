// A vault that pays out before it has updated its books.

struct Customer {
  virtual void receive(int coins) = 0;
};

class [[invariant(cash == owed, "balanced")]] Vault {
public:
  [[pre(coins > 0)]] void deposit(int coins) {
    cash += coins;
    owed += coins;
  }

  [[pre(coins > 0 && coins <= owed)]]
  void withdraw(Customer &customer, int coins) {
    cash -= coins;
    customer.receive(coins);
    owed -= coins;
  }

  int balance() const { return owed; }

private:
  int cash = 0, owed = 0;
};
