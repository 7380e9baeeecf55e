// The callee calls nothing on the meter, but reads it and relies on its invariant.
// expect: violated Meter::widen

class Meter;
extern const Meter *shown;
int span();

class [[invariant(low <= high)]] Meter {
public:
  void widen() {
    low = high + 1;
    last = span();
    high = low;
  }

private:
  friend int span();
  int low = 0, high = 0, last = 0;
};

int span() { return shown ? shown->high - shown->low : 0; }
