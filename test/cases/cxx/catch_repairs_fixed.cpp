// A handler sees the state at the throw.
// expect: proved
struct Inverted {};
class [[invariant(low <= high)]] Range {
public:
  void set(int value) {
    try {
      low = value;
      if (value > high)
        throw Inverted{};
    } catch (const Inverted &) {
      high = value;
    }
  }

private:
  int low = 0, high = 10;
};
