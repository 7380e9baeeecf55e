// A tick that lands exactly on zero leaves the countdown running.
// expect: violated Countdown::tick
#include <chrono>
#include <functional>
#include <utility>

using namespace std::chrono_literals;

class [[invariant(left_ >= 0ms && left_ <= total_)]] [[invariant(!running_ || left_ > 0ms)]] Countdown {
public:
    using Duration = std::chrono::milliseconds;

    explicit Countdown(std::function<void()> ring) : ring_(std::move(ring)) {}
    Countdown(Countdown&&) = delete;

    [[pre(length > 0ms)]] void start(Duration length) {
        total_ = left_ = length;
        running_ = true;
    }

    void pause() { running_ = false; }
    void resume() { running_ = left_ > 0ms; }

    [[pre(elapsed >= 0ms)]] void tick(Duration elapsed) {
        if (!running_)
            return;
        if (elapsed <= left_) {
            left_ -= elapsed;
            return;
        }
        left_ = Duration::zero();
        running_ = false;
        if (ring_)
            ring_();
    }

private:
    std::function<void()> ring_;
    Duration total_{0};
    Duration left_{0};
    bool running_ = false;
};
