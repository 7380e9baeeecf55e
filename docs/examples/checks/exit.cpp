class [[invariant(seats >= 0)]] Flight {
public:
  void book() { --seats; }

private:
  int seats = 100;
};
