// In a switch, continue belongs to the loop and break does not.
// expect: proved
class [[invariant(low <= high)]] Range {
public:
  void step(int kind) {
    do {
      switch (kind) {
      case 0:
        continue;
      default:
        ++high;
      }
      ++low;
    } while (false);
  }

private:
  int low = 0, high = 10;
};
