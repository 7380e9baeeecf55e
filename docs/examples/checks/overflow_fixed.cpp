class [[invariant(hits >= 0)]] Counter {
public:
  void hit() {
    if (hits < 1000000)
      ++hits;
  }

private:
  int hits = 0;
};
