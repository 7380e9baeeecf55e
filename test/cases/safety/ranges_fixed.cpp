// Each range lies within its container.
// expect: proved
// flags: --safety=bounds
#include <algorithm>
#include <vector>

class [[invariant(saved.size() == all.size())]] Scores {
public:
  Scores() = default;
  Scores(const Scores &) = delete;
  void save() { std::copy(all.begin(), all.end(), saved.begin()); }
  void best() { if (all.size() >= 3) std::sort(all.begin(), all.begin() + 3); }
  bool same() const { return std::equal(all.begin(), all.end(), saved.begin()); }
  void blank() { if (all.size() >= 2) std::fill_n(all.rbegin(), 2, 0); }
private:
  std::vector<int> all, saved;
};
