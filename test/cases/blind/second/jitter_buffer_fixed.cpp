// A duplicate packet replaces the one in its slot and is not counted again.
// expect: proved
#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <utility>

struct Packet {
    std::uint16_t sequence;
    std::uint32_t timestamp;
};

class [[invariant(buffered_ == std::count_if(slots_.begin(), slots_.end(),
                                             [](const auto& slot) { return slot.has_value(); }))]] JitterBuffer {
public:
    static constexpr unsigned kWindow = 8;

    int buffered() const { return buffered_; }

    bool insert(Packet packet) {
        const auto ahead = static_cast<std::uint16_t>(packet.sequence - next_);
        if (ahead >= kWindow)
            return false;
        auto& slot = slots_[packet.sequence % kWindow];
        if (!slot)
            ++buffered_;
        slot = packet;
        return true;
    }

    std::optional<Packet> play() {
        auto packet = std::exchange(slots_[next_++ % kWindow], std::nullopt);
        if (packet)
            --buffered_;
        return packet;
    }

    void resync(std::uint16_t sequence) {
        slots_.fill(std::nullopt);
        buffered_ = 0;
        next_ = sequence;
    }

private:
    std::array<std::optional<Packet>, kWindow> slots_{};
    std::uint16_t next_ = 0;
    int buffered_ = 0;
};
