// The producer is told to resume before the paused flag is cleared.
// expect: violated Outbox::pop
#include <cstddef>
#include <functional>
#include <queue>
#include <string>
#include <utility>

class [[invariant(low_ < high_)]]
      [[invariant(paused_ ? messages_.size() > low_ : messages_.size() < high_, "flag matches the level")]]
Outbox {
public:
    [[pre(low < high)]] Outbox(std::size_t low, std::size_t high, std::function<void(bool)> throttle)
        : low_(low), high_(high), throttle_(std::move(throttle)) {}
    Outbox(const Outbox&) = delete;
    Outbox& operator=(const Outbox&) = delete;

    bool paused() const { return paused_; }

    void push(std::string message) {
        messages_.push(std::move(message));
        if (!paused_ && messages_.size() >= high_) {
            paused_ = true;
            notify(true);
        }
    }

    bool pop(std::string& message) {
        if (messages_.empty())
            return false;
        message = std::move(messages_.front());
        messages_.pop();
        if (paused_ && messages_.size() <= low_) {
            notify(false);
            paused_ = false;
        }
        return true;
    }

private:
    void notify(bool pause) {
        if (throttle_)
            throttle_(pause);
    }

    const std::size_t low_, high_;
    std::function<void(bool)> throttle_;
    std::queue<std::string> messages_;
    bool paused_ = false;
};
