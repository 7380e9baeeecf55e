// What is read through a view is not what the clause needs.
// expect: violated Stock::add
// expect: violated Stock::lowest
// expect: violated History::newest

#include <algorithm>
#include <map>
#include <ranges>
#include <tuple>
#include <vector>

class [[invariant(std::ranges::all_of(counts | std::views::values,
                                      [](int count) { return count > 0; }))]]
      [[invariant(sample > 0)]] Stock {
public:
  void add(int item) {
    counts.emplace(std::piecewise_construct, std::forward_as_tuple(item),
                   std::forward_as_tuple());
  }
  void lowest() {
    for (int each : std::views::keys(counts)) {
      sample = each;
      break;
    }
  }

private:
  std::map<int, int> counts;
  int sample = 1;
};

class [[invariant(times.empty() || last == times.back())]] History {
public:
  void newest() {
    for (int time : times | std::views::all) {
      last = time;
      break;
    }
  }

private:
  std::vector<int> times;
  int last = 0;
};
