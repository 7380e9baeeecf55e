// Shortening the delay line leaves the write position past its end.
// expect: violated DelayLine::set_length
#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

namespace dsp {

class [[invariant(!samples_.empty() && position_ < samples_.size())]] DelayLine {
public:
    explicit DelayLine(std::size_t length) : samples_(std::max<std::size_t>(length, 1), 0.0f) {}
    DelayLine(const DelayLine&) = default;
    DelayLine& operator=(const DelayLine&) = default;

    void process(std::span<float> block, float feedback) {
        for (float& sample : block) {
            const float delayed = samples_[position_];
            samples_[position_] = sample + delayed * feedback;
            sample = delayed;
            if (++position_ == samples_.size())
                position_ = 0;
        }
    }

    [[pre(length > 0)]] void set_length(std::size_t length) {
        samples_.assign(length, 0.0f);
    }

    void silence() { std::fill(samples_.begin(), samples_.end(), 0.0f); }

private:
    std::vector<float> samples_;
    std::size_t position_ = 0;
};

} // namespace dsp
