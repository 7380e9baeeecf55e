class [[invariant(percent <= 100)]] Volume {
public:
  unsigned level() const { return percent; }
  void setLevel(unsigned n) { percent = n < 100 ? n : 100; }

private:
  unsigned percent = 50;
};
