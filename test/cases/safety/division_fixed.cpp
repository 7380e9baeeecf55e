// The correct twin of division_bug.cpp.
// expect: proved
// flags: --safety=overflow

class [[invariant(count > 0)]] Mean {
public:
  int value() const { return total / count; }

private:
  int total = 0, count = 1;
};
