// A search loop in a clause has an unsigned index.
// expect: proved
#include <vector>
class [[invariant(marks.size() < 1000 && positive())]] Marks {
public:
  [[pre(m > 0 && marks.size() < 999)]] void add(int m) { marks.push_back(m); }
private:
  bool positive() const {
    for (unsigned i = 0; i < marks.size(); ++i)
      if (marks[i] <= 0) return false;
    return true;
  }
  std::vector<int> marks;
};
