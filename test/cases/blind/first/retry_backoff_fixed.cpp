// A retry timer doubles its delay between a floor and a ceiling.
// expect: proved
#include <algorithm>
#include <cstdint>
#include <stdexcept>

class RetryTimer {
public:
    RetryTimer(std::uint32_t floor_ms, std::uint32_t ceiling_ms)
        : floor_(floor_ms), ceiling_(ceiling_ms), delay_(floor_ms) {
        if (floor_ms == 0 || ceiling_ms < floor_ms)
            throw std::invalid_argument("bad retry range");
    }

    bool ready(std::uint64_t now) const { return now >= not_before_; }
    std::uint32_t delay() const { return delay_; }

    void failed(std::uint64_t now) {
        not_before_ = now + delay_;
        delay_ = delay_ > ceiling_ / 2 ? ceiling_ : delay_ * 2;
    }

    void succeeded() {
        not_before_ = 0;
        delay_ = floor_;
    }

    void honour_retry_after(std::uint32_t hint_ms) { delay_ = std::clamp(hint_ms, floor_, ceiling_); }

private:
    [[invariant(floor_ > 0)]] std::uint32_t floor_;
    std::uint32_t ceiling_;
    [[invariant(floor_ <= delay_ && delay_ <= ceiling_)]] std::uint32_t delay_;
    std::uint64_t not_before_ = 0;
};
