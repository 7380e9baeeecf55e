// A new object is distinct from all others, and may be uninitialized.
// expect: proved
class [[invariant(low <= high)]] Range {
public:
  void reset() {
    int *cell = new int();
    low = *cell;
    high = 0;
    delete cell;
  }

private:
  int low = 0, high = 10;
};
