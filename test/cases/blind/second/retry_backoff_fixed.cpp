// The retry delay doubles up to its ceiling and no further.
// expect: proved
#include <algorithm>
#include <chrono>
#include <optional>

using namespace std::chrono_literals;

class [[invariant(floor_ > 0ms && floor_ <= delay_ && delay_ <= ceiling_ && ceiling_ <= 1h)]]
      [[invariant(!due_ || failures_ > 0, "a retry follows a failure")]] RetryTimer {
public:
    using Clock = std::chrono::steady_clock;
    using Millis = std::chrono::milliseconds;

    [[pre(floor > 0ms && floor <= ceiling && ceiling <= 1h)]] RetryTimer(Millis floor, Millis ceiling)
        : floor_(floor), ceiling_(ceiling), delay_(floor) {}

    void failed(Clock::time_point now) {
        if (failures_ < 1000)
            ++failures_;
        due_ = now + delay_;
        delay_ = std::min(delay_ * 2, ceiling_);
    }

    void succeeded() {
        due_.reset();
        failures_ = 0;
        delay_ = floor_;
    }

    bool poll(Clock::time_point now) {
        if (!due_ || now < *due_)
            return false;
        due_ = std::nullopt;
        return true;
    }

private:
    Millis floor_, ceiling_, delay_;
    std::optional<Clock::time_point> due_;
    unsigned failures_ = 0;
};
