// Literals of durations and strings have their values.
// expect: proved

#include <chrono>
#include <string>
#include <string_view>

using namespace std::literals;

class [[invariant(delay > 0ms && delay <= 5s)]]
      [[invariant(name.size() <= 3)]] Retry {
public:
  Retry() = default;
  Retry(const Retry &) = default;
  void slow() { delay = 5000ms; }
  void round_down() {
    if (delay >= 1s)
      delay = std::chrono::floor<std::chrono::seconds>(delay);
  }
  void round_up() { delay = std::chrono::ceil<std::chrono::seconds>(delay); }
  void rename() { name = "a\0b"sv; }

private:
  std::chrono::milliseconds delay = 1ms;
  std::string name = "net"s;
};
