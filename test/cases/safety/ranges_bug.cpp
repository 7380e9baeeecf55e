// Each algorithm may be given a range that goes past its container.
// expect: violated Scores::save
// expect: violated Scores::best
// expect: violated Scores::same
// expect: violated Scores::blank
// flags: --safety=bounds
#include <algorithm>
#include <vector>

class [[invariant(saved.size() <= all.size())]] Scores {
public:
  Scores() = default;
  Scores(const Scores &) = delete;
  void save() { std::copy(all.begin(), all.end(), saved.begin()); }
  void best() { std::sort(all.begin(), all.begin() + 3); }
  bool same() const { return std::equal(all.begin(), all.end(), saved.begin()); }
  void blank() { std::fill_n(all.rbegin(), 2, 0); }
private:
  std::vector<int> all, saved;
};
