class [[invariant(seats >= 0)]] Flight {
public:
  [[pre(seats > 0)]] void book() { --seats; }

private:
  int seats = 100;
};
