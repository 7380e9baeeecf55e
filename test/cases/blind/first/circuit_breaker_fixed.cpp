// A circuit breaker has a retry time exactly while it is open.
// expect: proved
#include <chrono>
#include <optional>

class [[invariant((state_ == State::Open) == retry_at_.has_value(), "retry time only while open")]]
      [[invariant(failures_ >= 0 && failures_ < kThreshold)]]
      [[invariant(state_ == State::Closed || failures_ == 0)]] CircuitBreaker {
public:
    using Clock = std::chrono::steady_clock;
    enum class State { Closed, Open, HalfOpen };

    State state() const { return state_; }

    bool allow() {
        switch (state_) {
        case State::Closed:
            return true;
        case State::HalfOpen:
            return false;
        case State::Open:
            if (Clock::now() < *retry_at_)
                return false;
            state_ = State::HalfOpen;
            retry_at_.reset();
            return true;
        }
        return false;
    }

    void on_success() {
        failures_ = 0;
        if (state_ == State::HalfOpen)
            state_ = State::Closed;
    }

    void on_failure() {
        if (state_ == State::HalfOpen || (state_ == State::Closed && ++failures_ == kThreshold))
            trip();
    }

private:
    static constexpr int kThreshold = 5;

    void trip() {
        state_ = State::Open;
        failures_ = 0;
        retry_at_ = Clock::now() + std::chrono::seconds(30);
    }

    State state_ = State::Closed;
    int failures_ = 0;
    std::optional<Clock::time_point> retry_at_;
};
