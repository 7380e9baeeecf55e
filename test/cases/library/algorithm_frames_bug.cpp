// Selecting reorders the elements, differences may be negative, and an inserter adds elements.
// expect: not-proved Series::select
// expect: not-proved Series::differences
// expect: not-proved Series::mirror
#include <algorithm>
#include <numeric>
#include <vector>

class [[invariant(samples.size() == 3 && samples[0] == 9 && samples[1] >= 0 && copies.size() <= 3)]] Series {
public:
  Series() = default;
  Series(const Series &) = delete;
  void select() { std::nth_element(samples.begin(), samples.begin(), samples.end()); }
  void differences() { std::adjacent_difference(samples.begin(), samples.end(), samples.begin()); }
  void mirror() { std::reverse_copy(samples.begin(), samples.end(), std::back_inserter(copies)); }

private:
  std::vector<int> samples{9, 1, 2}, copies;
};
