// A container that is moved onto itself gains no element.
// expect: proved
#include <array>
#include <unordered_map>
[[post(r: r <= 1)]] unsigned long leftOver() {
  std::array<std::unordered_map<int, int>, 1> slots;
  slots[0][1] = 1;
  slots[0] = std::move(slots.back());
  return slots[0].size();
}
