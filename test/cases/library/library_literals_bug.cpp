// Literals and rounding put the delay and the name out of range.
// expect: violated Retry::slow
// expect: violated Retry::round_down
// expect: violated Retry::round_up
// expect: violated Retry::rename

#include <chrono>
#include <string>
#include <string_view>

using namespace std::literals;

class [[invariant(delay > 0ms && delay <= 5s)]]
      [[invariant(name.size() <= 3)]] Retry {
public:
  Retry() = default;
  Retry(const Retry &) = default;
  void slow() { delay = 1min; }
  void round_down() {
    if (delay >= 999ms)
      delay = std::chrono::floor<std::chrono::seconds>(delay);
  }
  void round_up() { delay = std::chrono::ceil<std::chrono::minutes>(delay); }
  void rename() { name = "a\0bc"sv; }

private:
  std::chrono::milliseconds delay = 1ms;
  std::string name = "net"s;
};
