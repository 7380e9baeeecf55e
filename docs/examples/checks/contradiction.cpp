class [[invariant(size <= 8)]] Stack {
public:
  [[pre(size > 8)]] void push() { ++size; }

private:
  unsigned size = 0;
};
