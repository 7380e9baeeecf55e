// A timeout is compared as a duration.
// expect: proved

#include <chrono>

class [[invariant(timeout <= std::chrono::minutes(1))]] Timer {
public:
  void set(std::chrono::seconds wanted) {
    if (wanted <= std::chrono::milliseconds(60000)) timeout = wanted;
  }

private:
  std::chrono::milliseconds timeout{0};
};
