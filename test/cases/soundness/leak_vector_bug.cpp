// The returned vector holds a writable pointer to the field.
// expect: not-proved A::refs
#include <vector>
class [[invariant(x >= 0)]] A {
public:
  std::vector<int *> refs() { std::vector<int *> v; v.push_back(&x); return v; }
private:
  int x = 0;
};
