class [[invariant(size <= 4)]] Stack {
public:
  [[pre(size < 4)]] void push(int item) { items[size++] = item; }
  [[pre(size > 0)]] int top() const { return items[size - 1]; }

private:
  int items[4] = {};
  unsigned size = 0;
};
