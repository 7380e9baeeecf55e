// Lowering the limit sheds bulk packets first and then urgent ones until the rest fit.
// expect: proved
#include <cstddef>
#include <optional>
#include <queue>
#include <utility>

template <typename Packet>
class [[invariant(urgent_.size() + bulk_.size() <= limit_)]] [[invariant(streak_ >= 0 && streak_ <= kMaxStreak)]] QosQueue {
public:
    explicit QosQueue(std::size_t limit) : limit_(limit) {}

    std::size_t size() const { return urgent_.size() + bulk_.size(); }

    bool offer(Packet packet, bool urgent) {
        if (size() == limit_) {
            if (!urgent || bulk_.empty())
                return false;
            bulk_.pop();
        }
        (urgent ? urgent_ : bulk_).push(std::move(packet));
        return true;
    }

    std::optional<Packet> poll() {
        const bool take_urgent = !urgent_.empty() && streak_ < kMaxStreak;
        auto& source = take_urgent || bulk_.empty() ? urgent_ : bulk_;
        streak_ = take_urgent ? streak_ + 1 : 0;
        if (source.empty())
            return std::nullopt;
        Packet packet = std::move(source.front());
        source.pop();
        return packet;
    }

    void set_limit(std::size_t limit) {
        limit_ = limit;
        while (size() > limit_ && !bulk_.empty())
            bulk_.pop();
        while (urgent_.size() > limit_)
            urgent_.pop();
    }

private:
    static constexpr int kMaxStreak = 4;
    std::queue<Packet> urgent_, bulk_;
    std::size_t limit_;
    int streak_ = 0;
};

struct Datagram {
    int flow, bytes;
};
template class QosQueue<Datagram>;
