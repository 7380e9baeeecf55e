// An expired timer is taken off the pending count only after its handler has run.
// expect: violated TimerWheel::tick
#include <array>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

class [[invariant(cursor_ < kSlots)]] [[invariant(pending_ == stored(), "pending count")]] TimerWheel {
public:
    static constexpr std::size_t kSlots = 4;

    explicit TimerWheel(std::function<void(int)> on_expiry) : on_expiry_(std::move(on_expiry)) {}
    TimerWheel(const TimerWheel&) = delete;
    TimerWheel& operator=(const TimerWheel&) = delete;

    [[pre(ticks > 0 && ticks < kSlots)]] void schedule(int id, std::size_t ticks) {
        slots_[(cursor_ + ticks) % kSlots].push_back(id);
        ++pending_;
    }

    void tick() {
        cursor_ = (cursor_ + 1) % kSlots;
        while (!slots_[cursor_].empty()) {
            const int id = slots_[cursor_].back();
            slots_[cursor_].pop_back();
            on_expiry_(id);
            --pending_;
        }
    }

    bool idle() const { return pending_ == 0; }

private:
    std::size_t stored() const {
        std::size_t total = 0;
        for (const auto& slot : slots_)
            total += slot.size();
        return total;
    }

    std::array<std::vector<int>, kSlots> slots_;
    std::size_t cursor_ = 0;
    std::size_t pending_ = 0;
    std::function<void(int)> on_expiry_;
};
