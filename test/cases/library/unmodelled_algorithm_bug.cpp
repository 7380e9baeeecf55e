// An algorithm with no model writes the nodes that it is given.
// expect: not-proved Steps::smooth

#include <list>
#include <numeric>

class [[invariant(steps.empty() || steps.back() < 10)]] Steps {
public:
  void smooth() {
    std::partial_sum(steps.begin(), steps.end(), steps.begin());
  }

private:
  std::list<int> steps;
};
