// The correct twin of cbf_reads_bug.cpp.
// expect: proved

class Meter;
extern const Meter *shown;
int span();

class [[invariant(low <= high)]] Meter {
public:
  void widen() {
    low = high + 1;
    high = low;
    last = span();
  }

private:
  friend int span();
  int low = 0, high = 0, last = 0;
};

int span() { return shown ? shown->high - shown->low : 0; }
