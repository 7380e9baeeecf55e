// A new period pulls both compare values in and restarts the counter.
// expect: proved
#include <cassert>
#include <cstdint>

class [[invariant(check())]] PwmTimer {
public:
    static constexpr int kChannels = 2;

    void set_period(std::uint16_t period) {
        assert(period != 0);
        period_ = period;
        counter_ = 0;
        for (int ch = 0; ch < kChannels; ++ch)
            if (compare_[ch] > period)
                compare_[ch] = period;
    }

    void set_duty(int ch, std::uint8_t percent) {
        assert(ch >= 0 && ch < kChannels);
        assert(percent <= 100);
        compare_[ch] = static_cast<std::uint16_t>(std::uint32_t{period_} * percent / 100);
    }

    std::uint8_t clock() {
        if (++counter_ == period_)
            counter_ = 0;
        std::uint8_t pins = 0;
        for (int ch = 0; ch < kChannels; ++ch)
            if (counter_ < compare_[ch])
                pins |= 1u << ch;
        return pins;
    }

private:
    void check() const {
        assert(counter_ < period_);
        assert(compare_[0] <= period_);
        assert(compare_[1] <= period_);
    }

    std::uint16_t period_ = 1000;
    std::uint16_t counter_ = 0;
    std::uint16_t compare_[kChannels] = {0, 0};
};
