// Lending a field to one function does not spoil what is proved of a recursive helper.
// expect: proved
static void bump(int &value) { value = value < 100 ? value + 1 : 0; }

class [[invariant(low >= 0 && low <= high)]] Tally {
public:
  Tally() = default;
  Tally(const Tally &) = delete;
  Tally &operator=(const Tally &) = delete;
  void add(unsigned times) {
    bump(rounds);
    step(times);
    extra = nullptr;
  }

private:
  void step(unsigned times) {
    if (times == 0)
      return;
    step(times - 1);
    if (high < 1000 && rounds != 0)
      ++high, ++low;
  }

  int low = 0, high = 0, rounds = 0;
  int *extra = nullptr;
};
