class [[invariant(count() != 0 && total / parts <= 10)]] Share {
public:
  int count() const { return parts; }
  void restart(Share &other) {
    other.clear();
    other.parts = 1;
  }

private:
  void clear() { total = parts = 0; }
  int total = 0, parts = 1;
};
