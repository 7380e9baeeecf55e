class [[invariant(hits >= 0)]] Counter {
public:
  void hit() { ++hits; }

private:
  int hits = 0;
};
