// Objects and runs of fields are cleared, and left so.
// expect: violated Scale::clear
// expect: violated Scale::fill
// expect: violated Scale::clearTail
// expect: violated Scale::clearOther
#include <cstring>
class [[invariant(factor > 0)]] Scale {
public:
  void clear() {
    std::memset(static_cast<void *>(this), 0, sizeof *this);
  }
  void fill() { std::memset(static_cast<void *>(this), 0x80, sizeof *this); }
  void clearTail() { std::memset(&first, 0, 3 * sizeof(int)); }
  void clearOther(Scale &other) const { std::memset(&other.first, 0, 3 * sizeof(int)); }
private:
  int first = 0, second = 0, factor = 1;
};
