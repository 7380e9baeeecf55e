// A party that leaves the queue is taken off the waiting count as one player.
// expect: violated MatchQueue::leave
#include <algorithm>
#include <cstdint>
#include <deque>
#include <numeric>
#include <optional>

struct Party {
    std::uint64_t id;
    int players;
};

class [[invariant(waiting_ == std::accumulate(parties_.begin(), parties_.end(), std::int64_t{0},
                                              [](std::int64_t sum, const Party& p) { return sum + p.players; }))]]
MatchQueue {
public:
    MatchQueue() = default;
    MatchQueue(const MatchQueue&) = delete;
    MatchQueue& operator=(const MatchQueue&) = delete;

    std::int64_t waiting() const { return waiting_; }

    [[pre(party.players >= 1 && party.players <= 5)]] void join(Party party) {
        parties_.push_back(party);
        waiting_ += party.players;
    }

    bool leave(std::uint64_t id) {
        const auto it = std::ranges::find(parties_, id, &Party::id);
        if (it == parties_.end())
            return false;
        --waiting_;
        parties_.erase(it);
        return true;
    }

    std::optional<Party> next_fitting(int seats) {
        if (parties_.empty() || parties_.front().players > seats)
            return std::nullopt;
        const Party party = parties_.front();
        parties_.pop_front();
        waiting_ -= party.players;
        return party;
    }

private:
    std::deque<Party> parties_;
    std::int64_t waiting_ = 0;
};
