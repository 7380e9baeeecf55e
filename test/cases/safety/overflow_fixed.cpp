// The correct twin of overflow_bug.cpp.
// expect: proved
// flags: --safety=overflow

class [[invariant(percent >= 0 && percent <= 100)]] Share {
public:
  int scaled() const { return percent * 20000000; }

private:
  int percent = 0;
};
