// Releasing a channel leaves its interrupt enabled.
// expect: violated DmaChannelPool::release
#include <bit>
#include <cassert>
#include <cstdint>

class DmaChannelPool {
public:
    static constexpr int kChannels = 12;

    int claim() {
        const int channel = std::countr_one(claimed_);
        if (channel >= kChannels)
            return -1;
        claimed_ |= bit(channel);
        return channel;
    }

    bool is_claimed(int channel) const { return channel >= 0 && channel < kChannels && (claimed_ & bit(channel)); }

    void enable_irq(int channel) {
        assert(is_claimed(channel));
        irq_enabled_ |= bit(channel);
    }

    void release(int channel) {
        assert(is_claimed(channel));
        claimed_ &= ~bit(channel);
    }

    int available() const { return kChannels - std::popcount(claimed_); }

private:
    static constexpr std::uint32_t bit(int channel) { return std::uint32_t{1} << channel; }

    [[invariant((claimed_ >> kChannels) == 0, "only real channels")]] std::uint32_t claimed_ = 0;
    [[invariant((irq_enabled_ & ~claimed_) == 0, "free channels are masked")]] std::uint32_t irq_enabled_ = 0;
};
