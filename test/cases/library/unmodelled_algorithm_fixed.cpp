// An algorithm with no model writes only the nodes that it is given.
// expect: proved

#include <list>
#include <numeric>

class [[invariant(steps.empty() || steps.back() < 10)]] Steps {
public:
  void smooth() {
    std::list<int> steps = this->steps;
    std::partial_sum(steps.begin(), steps.end(), steps.begin());
  }

private:
  std::list<int> steps;
};
