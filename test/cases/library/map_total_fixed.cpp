// The total follows every change to the map.
// expect: proved

#include <map>
#include <numeric>

class [[invariant(total == std::accumulate(amounts.begin(), amounts.end(), 0L,
                      [](long sum, const auto &entry) { return sum + entry.second; }))]] Stock {
public:
  Stock() = default;
  Stock(const Stock &) = delete;
  void set(int item, long amount) {
    long &slot = amounts[item];
    total += amount - slot;
    slot = amount;
  }
  void drop(int item) {
    auto it = amounts.find(item);
    if (it == amounts.end()) return;
    total -= it->second;
    amounts.erase(it);
  }

private:
  std::map<int, long> amounts;
  long total = 0;
};
