// A vector over raw bytes has a clause that reads its elements.
// expect: proved
#include <new>
class [[invariant(count <= 4 && (count == 0 || at(0) >= 0))]] Small {
public:
  Small() = default;
  [[pre(v >= 0)]] void push(int v) {
    if (count == 4)
      return;
    ::new (bytes + sizeof(int) * count) int(v);
    ++count;
  }
private:
  int at(unsigned i) const { return reinterpret_cast<const int *>(bytes)[i]; }
  alignas(int) unsigned char bytes[4 * sizeof(int)];
  unsigned count = 0;
};
