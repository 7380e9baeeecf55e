// The test forgets the padding, so the count of bytes wraps.
// expect: violated Pool::take
#include <cstddef>
#include <cstdint>
class [[invariant(left <= 4096 && (left == 0 || cursor != nullptr))]] Pool {
public:
  void refill() { cursor = new char[4096]; left = 4096; }
  void take(std::size_t n) {
    std::size_t pad = -reinterpret_cast<std::uintptr_t>(cursor) & 7;
    if (n <= left) { cursor += n + pad; left -= n + pad; }
  }
  void round() {
    if (left < 8) return;
    auto number = reinterpret_cast<std::uintptr_t>(cursor);
    char *next = reinterpret_cast<char *>((number + 7) & ~std::uintptr_t{7});
    *next = 0;
    left -= next - cursor;
    cursor = next;
  }
private:
  char *cursor = nullptr;
  std::size_t left = 0;
};
