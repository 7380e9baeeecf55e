// Removing a copied value, shifting rows and reducing in a wide type stay exact.
// expect: proved
#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

struct Ids {
  [[post(std::find(v.begin(), v.end(), id) == v.end())]]
  void drop(int id) { v.erase(std::remove(v.begin(), v.end(), id), v.end()); }
  [[post(v.size() <= old(v.size()))]]
  void dropAny(const int &id) { std::erase(v, id); }
  [[post(v.size() <= old(v.size()))]]
  void dropBelow(int least) { std::erase_if(v, [least](int x) { return x < least; }); }
  std::vector<int> v;
};
struct Grid {
  [[pre(rows.size() > 1)]] [[post(rows[0].size() == old(rows[1].size()))]]
  void shift() { rows.erase(rows.begin()); }
  std::vector<std::vector<int>> rows;
};
struct Sizes {
  [[post(r: r >= sizes[0])]]
  unsigned long total() const { return std::reduce(sizes, sizes + 4, 0UL, std::plus<unsigned long>()); }
  unsigned sizes[4];
};
