// Two calls of compare on a string that changed in between may give different magnitudes.
// expect: not-proved Order::check
#include <string>

struct Order {
  [[post(r: r)]]
  bool check(const std::string &base) {
    text = base + "a";
    int first = text.compare(base);
    text += "b";
    int second = text.compare(base);
    return first <= 0 || second <= 0 || first == second;
  }
  std::string text;
};
