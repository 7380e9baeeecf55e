class [[invariant(percent <= 100)]] Volume {
public:
  unsigned &level() { return percent; }

private:
  unsigned percent = 50;
};
