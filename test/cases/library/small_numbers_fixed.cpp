// Bytes, parsed numbers and rounded ones stay in range.
// expect: proved

#include <cmath>
#include <cstddef>
#include <string>

class [[invariant(0 <= value && value < 16)]] Setting {
public:
  void decode(std::byte raw) {
    raw >>= 4;
    value = std::to_integer<int>(raw & ~std::byte{1});
  }
  void parse(const std::string &text) {
    int parsed = std::stoi(text);
    if (parsed >= 0 && parsed < 16)
      value = parsed;
  }

private:
  int value = 0;
};

class [[invariant(0 <= gain && gain <= 1.5f)]] Gain {
public:
  void snap() { gain = std::floor(gain); }
  void blend() { gain = std::lerp(gain, 1.0f, 0.5f); }

private:
  float gain = 0;
};
