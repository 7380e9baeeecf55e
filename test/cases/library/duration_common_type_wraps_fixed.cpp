// Durations are compared and converted in their common type, which here is wide enough.
// expect: proved
#include <chrono>
#include <cstdint>
using Seconds = std::chrono::duration<std::uint32_t>;
class [[invariant(delay.count() <= 60)]] Timer {
public:
  void set(Seconds wanted) {
    if (wanted <= std::chrono::milliseconds(60000)) delay = wanted;
  }
private:
  Seconds delay{0};
};
[[post(r: r == 0.001)]] double inSeconds() {
  float ticks = 1;
  std::chrono::duration<float, std::milli> fine(ticks);
  std::chrono::duration<double> coarse = fine;
  return coarse.count();
}
