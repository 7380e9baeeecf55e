// An algorithm on iterators changes elements, not sizes, and one that reorders keeps the elements.
// expect: proved
#include <algorithm>
#include <numeric>
#include <vector>

class [[invariant(sums.size() == samples.size() &&
                  std::all_of(samples.begin(), samples.end(), [](int e) { return e >= 0; }))]] Series {
public:
  Series() = default;
  Series(const Series &) = delete;
  void select() { std::nth_element(samples.begin(), samples.begin() + samples.size() / 2, samples.end()); }
  void total() { std::partial_sum(samples.begin(), samples.end(), sums.begin()); }
  void mirror() { std::reverse_copy(samples.begin(), samples.end(), sums.begin()); }
  bool below() const {
    return std::lexicographical_compare(samples.begin(), samples.end(), sums.begin(), sums.end());
  }

private:
  std::vector<int> samples, sums;
};
