class [[invariant(size <= 4)]] Stack {
public:
  [[pre(size < 4)]] void push(int item) { items[size++] = item; }
  int top() const { return items[size]; }

private:
  int items[4] = {};
  unsigned size = 0;
};
