// --max-size bounds a size on entry.
// expect: proved
// flags: --max-size=100
#include <vector>
class [[invariant(small >= 0 && small <= 100)]] C {
  std::vector<int> v;
  unsigned long want = 0;
  long small = 0;

public:
  void ask(unsigned long n) { want = n; }
  void fit() {
    small = v.size();
  }
  bool ok() const { return small >= 0 && small <= 100; }
};
