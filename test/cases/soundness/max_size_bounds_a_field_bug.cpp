// --max-size does not bound a field from which a size is set.
// expect: violated C::fit
// flags: --max-size=100
#include <vector>
class [[invariant(small >= 0 && small <= 100)]] C {
  std::vector<int> v;
  unsigned long want = 0;
  long small = 0;

public:
  void ask(unsigned long n) { want = n; }
  void fit() {
    if (want <= 10)
      v.resize(want);
    if (v.size() <= 100)
      small = want;
  }
  bool ok() const { return small >= 0 && small <= 100; }
};
