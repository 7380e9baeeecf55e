// A 'bool' parameter is a copy of the bit, and the proxy writes the value that it is given.
// expect: proved
#include <algorithm>
#include <vector>
class [[invariant(bits.size() == 1 && !bits[0])]] Flags {
public:
  Flags() = default;
  Flags(const Flags &) = delete;
  void mark() { std::for_each(bits.begin(), bits.end(), [](bool bit) { bit = true; }); }
  void wipe() { std::for_each(bits.begin(), bits.end(), [](auto bit) { bit = false; }); }
private:
  std::vector<bool> bits{false};
};
