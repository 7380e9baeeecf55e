// Advancing the clock drops every record whose expiry time has been reached.
// expect: proved
#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>

class [[invariant(std::all_of(records_.begin(), records_.end(),
                              [this](const auto& entry) { return entry.second.expires > now_; }),
                  "no stale records")]] DnsCache {
public:
    void learn(const std::string& host, std::uint32_t address, std::int32_t ttl) {
        if (ttl <= 0)
            return;
        records_.insert_or_assign(host, Record{address, now_ + ttl});
    }

    std::optional<std::uint32_t> resolve(const std::string& host) const {
        const auto it = records_.find(host);
        if (it == records_.end())
            return std::nullopt;
        return it->second.address;
    }

    void forget(const std::string& host) { records_.erase(host); }

    void advance(std::int64_t now) {
        now_ = now;
        std::erase_if(records_, [now](const auto& entry) { return entry.second.expires <= now; });
    }

private:
    struct Record {
        std::uint32_t address;
        std::int64_t expires;
    };

    std::map<std::string, Record> records_;
    std::int64_t now_ = 0;
};
