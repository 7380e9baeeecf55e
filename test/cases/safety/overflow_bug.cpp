// The invariant bounds the percentage, but not tightly enough for the product.
// expect: violated Share::scaled
// flags: --safety=overflow

class [[invariant(percent >= 0 && percent <= 100)]] Share {
public:
  int scaled() const { return percent * 30000000; }

private:
  int percent = 0;
};
