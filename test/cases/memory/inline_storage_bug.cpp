// A vector over raw bytes builds its new element in the wrong place.
// expect: violated Small::push
#include <new>
class [[invariant(count <= 4 && (count == 0 || at(0) >= 0))]] Small {
public:
  Small() = default;
  [[pre(v >= 0)]] void push(int v) {
    if (count == 4)
      return;
    ::new (bytes + sizeof(int) * (3 - count)) int(v);
    ++count;
  }
private:
  int at(unsigned i) const { return reinterpret_cast<const int *>(bytes)[i]; }
  alignas(int) unsigned char bytes[4 * sizeof(int)];
  unsigned count = 0;
};
