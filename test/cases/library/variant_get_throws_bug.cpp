// std::get throws when the variant holds another alternative.
// expect: not-proved Reader::take
#include <variant>

class [[invariant(!busy)]] Reader {
public:
  int take(const std::variant<int, double> &v) {
    busy = true;
    int n = std::get<int>(v);
    busy = false;
    return n;
  }
private:
  bool busy = false;
};
