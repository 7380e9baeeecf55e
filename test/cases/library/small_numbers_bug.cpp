// Bytes, parsed numbers and rounded ones leave their range.
// expect: violated Setting::decode
// expect: violated Setting::parse
// expect: not-proved Gain::snap
// expect: not-proved Gain::blend

#include <cmath>
#include <cstddef>
#include <string>

class [[invariant(0 <= value && value < 16)]] Setting {
public:
  void decode(std::byte raw) {
    raw >>= 3;
    value = std::to_integer<int>(raw & ~std::byte{1});
  }
  void parse(const std::string &text) {
    int parsed = std::stoi(text);
    if (parsed < 16)
      value = parsed;
  }

private:
  int value = 0;
};

class [[invariant(0 <= gain && gain <= 1.5f)]] Gain {
public:
  void snap() { gain = std::ceil(gain); }
  void blend() { gain = std::lerp(gain, 4.0f, 0.5f); }

private:
  float gain = 0;
};
