// A search loop in a clause has an unsigned index, and finds the element that is added.
// expect: violated Marks::add
#include <vector>
class [[invariant(marks.size() < 1000 && positive())]] Marks {
public:
  [[pre(m >= 0 && marks.size() < 999)]] void add(int m) { marks.push_back(m); }
private:
  bool positive() const {
    for (unsigned i = 0; i < marks.size(); ++i)
      if (marks[i] <= 0) return false;
    return true;
  }
  std::vector<int> marks;
};
