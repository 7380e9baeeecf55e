// A recursive helper writes a field through a pointer that its caller has stored.
// expect: not-proved Tally::add
static void bump(int &value) { value = value < 100 ? value + 1 : 0; }

class [[invariant(low >= 0 && low <= high)]] Tally {
public:
  Tally() = default;
  Tally(const Tally &) = delete;
  Tally &operator=(const Tally &) = delete;
  void add(unsigned times) {
    bump(rounds);
    extra = &low;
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
    if (extra)
      *extra = -1;
  }

  int low = 0, high = 0, rounds = 0;
  int *extra = nullptr;
};
