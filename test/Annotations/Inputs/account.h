struct [[invariant(balance >= 0)]] Account {
  int balance = 0;
};
