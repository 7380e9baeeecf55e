// A vault whose cash matches its books.

#pragma once

class [[invariant(cash == owed, "balanced")]] Vault {
public:
  [[pre(coins > 0)]] void deposit(int coins);
  [[pre(coins > 0 && coins <= balance())]] void withdraw(int coins);
  int balance() const { return owed; }

private:
  int cash = 0, owed = 0;
};
