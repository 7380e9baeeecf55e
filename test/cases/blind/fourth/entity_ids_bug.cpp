// Destroying an entity frees its id without checking that the id was ever live.
// expect: violated EntityPool::destroy
#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <unordered_set>

class [[invariant(std::ranges::all_of(live_, [this](Id id) { return id < next_; }))]]
      [[invariant(std::ranges::all_of(free_, [this](Id id) { return id < next_ && !live_.contains(id); }))]]
EntityPool {
public:
    using Id = std::uint16_t;

    std::optional<Id> spawn() {
        Id id;
        if (!free_.empty()) {
            id = *free_.begin();
            free_.erase(free_.begin());
        } else if (next_ != UINT16_MAX) {
            id = next_++;
        } else {
            return std::nullopt;
        }
        live_.insert(id);
        return id;
    }

    void destroy(Id id) {
        live_.erase(id);
        free_.insert(id);
    }

    bool alive(Id id) const { return live_.count(id) != 0; }

    void unload_level() {
        live_.clear();
        free_.clear();
        next_ = 0;
    }

private:
    std::unordered_set<Id> live_;
    std::set<Id> free_;
    Id next_ = 0;
};
