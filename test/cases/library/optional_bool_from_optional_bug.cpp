// Before C++23 libraries, an optional<bool> made from an optional<int> holds whether that is engaged.
// expect: not-proved Flag::set
#include <optional>

struct Flag {
  [[post(r: !r)]]
  bool set() const {
    std::optional<int> level = 0;
    std::optional<bool> on(level);
    return *on;
  }
};
