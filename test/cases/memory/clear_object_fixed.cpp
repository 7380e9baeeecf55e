// Objects and runs of fields are cleared, and then mended.
// expect: proved
#include <cstring>
class [[invariant(factor > 0)]] Scale {
public:
  void clear() {
    std::memset(static_cast<void *>(this), 0, sizeof *this);
    factor = 1;
  }
  void fill() { std::memset(static_cast<void *>(this), 0x7f, sizeof *this); }
  void clearTail() { std::memset(&first, 0, 2 * sizeof(int)); }
  void clearOther(Scale &other) const { std::memset(&other.first, 0, 2 * sizeof(int)); }
private:
  int first = 0, second = 0, factor = 1;
};
