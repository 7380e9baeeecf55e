// A stream that was asked to throw on failure does so.
// expect: not-proved Loader::load
#include <istream>
#include <sstream>

class [[invariant(count >= 0)]] Loader {
public:
  void load(std::istream &in) {
    in.exceptions(std::ios::failbit);
    try {
      int n;
      in >> n;
    } catch (const std::exception &) {
      count = -1;
    }
  }
private:
  int count = 0;
};
