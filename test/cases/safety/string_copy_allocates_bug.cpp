// Copying strings over others may allocate.
// expect: not-proved Names::save
// flags: --exceptions=all
#include <algorithm>
#include <string>
#include <vector>

class [[invariant(!busy)]] Names {
public:
  void save(const std::vector<std::string> &from, std::vector<std::string> &to) {
    busy = true;
    std::copy(from.begin(), from.end(), to.begin());
    busy = false;
  }
private:
  bool busy = false;
};
