// The value that std::remove looks for is an element, which it overwrites on the way.
// expect: not-proved Ids::dropFirst
#include <algorithm>
#include <vector>

struct Ids {
  [[pre(v.size() == 3 && v[0] == 1 && v[1] == 2 && v[2] == 1)]] [[post(v.size() == 1)]]
  void dropFirst() { v.erase(std::remove(v.begin(), v.end(), v[0]), v.end()); }
  std::vector<int> v;
};
