// A statement that is invalidated stays in the cache's memory total.
// expect: violated StatementCache::invalidate
#include <algorithm>
#include <cstdint>
#include <list>
#include <string>
#include <utility>

class [[invariant(bytes_ == total() && entries_.size() <= kMaxEntries)]] StatementCache {
public:
    static constexpr unsigned kMaxEntries = 64;

    StatementCache() = default;
    StatementCache(const StatementCache&) = delete;
    StatementCache& operator=(const StatementCache&) = delete;

    int find(const std::string& sql) {
        auto it = std::ranges::find_if(entries_, [&](const Entry& e) { return e.sql == sql; });
        if (it == entries_.end())
            return -1;
        entries_.splice(entries_.begin(), entries_, it);
        return entries_.front().handle;
    }

    void remember(std::string sql, int handle, std::int32_t plan_bytes) {
        if (entries_.size() == kMaxEntries) {
            bytes_ -= entries_.back().plan_bytes;
            entries_.pop_back();
        }
        entries_.push_front({std::move(sql), handle, plan_bytes});
        bytes_ += plan_bytes;
    }

    void invalidate(int handle) {
        for (auto it = entries_.begin(); it != entries_.end(); ++it) {
            if (it->handle == handle) {
                entries_.erase(it);
                return;
            }
        }
    }

private:
    struct Entry {
        std::string sql;
        int handle;
        std::int32_t plan_bytes;
    };

    std::int64_t total() const {
        std::int64_t sum = 0;
        for (const Entry& entry : entries_)
            sum += entry.plan_bytes;
        return sum;
    }

    std::list<Entry> entries_;
    std::int64_t bytes_ = 0;
};
