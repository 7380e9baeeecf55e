// Shortening the cooldown also shortens the time that is left of it.
// expect: proved
#include <algorithm>
#include <cassert>

class AbilityCooldown {
public:
    explicit AbilityCooldown(float seconds) : duration_(seconds) { assert(seconds > 0.0f); }

    bool ready() const { return remaining_ == 0.0f; }
    float fraction_left() const { return remaining_ / duration_; }

    bool try_cast() {
        if (!ready())
            return false;
        remaining_ = duration_;
        return true;
    }

    void update(float dt) {
        assert(dt >= 0.0f);
        remaining_ = dt < remaining_ ? remaining_ - dt : 0.0f;
    }

    void set_duration(float seconds) {
        assert(seconds > 0.0f);
        duration_ = seconds;
        remaining_ = std::min(remaining_, duration_);
    }

    void refresh() { remaining_ = 0.0f; }

private:
    [[invariant(duration_ > 0.0f)]] float duration_;
    [[invariant(remaining_ >= 0.0f && remaining_ <= duration_)]] float remaining_ = 0.0f;
};
