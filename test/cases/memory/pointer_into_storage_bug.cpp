// Bytes are cleared under the element that a stored pointer leads to.
// expect: not-proved Slot::cycle
#include <cstring>
class Slot {
public:
  Slot() : data(reinterpret_cast<int *>(bytes)) {}
  Slot(const Slot &) = delete;
  [[post(r: r == 1)]] int cycle() {
    *data = 1;
    std::memset(bytes, 0, 4);
    return *data;
  }
private:
  alignas(int) char bytes[4];
  char name[4];
  int *data;
};
