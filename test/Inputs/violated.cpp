class [[invariant(count >= 0)]] Counter {
public:
  void down() { --count; }
  void reset() { count = 0; }

private:
  int count = 0;
};
