// An event is inserted after all those that are due no later, so the queue stays in time order.
// expect: proved
#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

struct MidiEvent {
    std::int64_t frame;
    std::uint8_t status, note, velocity;
};

class [[invariant(std::is_sorted(events_.begin(), events_.end(), earlier), "in time order")]] MidiEventQueue {
public:
    void schedule(MidiEvent event) {
        auto at = std::upper_bound(events_.begin(), events_.end(), event, earlier);
        events_.insert(at, event);
    }

    void advance(int frames) { playhead_ += frames; }

    std::optional<MidiEvent> pop_due() {
        if (events_.empty() || events_.front().frame > playhead_)
            return std::nullopt;
        const MidiEvent event = events_.front();
        events_.erase(events_.begin());
        return event;
    }

    void panic() { events_.clear(); }

private:
    static bool earlier(const MidiEvent& a, const MidiEvent& b) { return a.frame < b.frame; }

    std::vector<MidiEvent> events_;
    std::int64_t playhead_ = 0;
};
