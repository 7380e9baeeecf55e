// Each base has fields of its own.
// expect: proved
struct Low {
  int value = 0;
};
struct High {
  int value = 10;
};
class [[invariant(Low::value <= High::value)]] Range : private Low, private High {
public:
  void set(int value) { Low::value = High::value = value; }

private:
  int spare = 0;
};
