// Lowering the capacity evicts one entry however many are in excess.
// expect: violated ThumbnailCache::set_capacity
#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>

class [[invariant(capacity_ > 0 && entries_.size() <= capacity_, "within capacity")]] ThumbnailCache {
public:
    explicit ThumbnailCache(std::size_t capacity) : capacity_(capacity) { assert(capacity > 0); }

    std::optional<std::string> get(const std::string& url) {
        auto it = entries_.find(url);
        if (it == entries_.end())
            return std::nullopt;
        it->second.used = ++clock_;
        return it->second.pixels;
    }

    void put(const std::string& url, std::string pixels) {
        if (!entries_.contains(url) && entries_.size() == capacity_)
            evict_oldest();
        entries_[url] = Entry{std::move(pixels), ++clock_};
    }

    void set_capacity(std::size_t capacity) {
        assert(capacity > 0);
        capacity_ = capacity;
        if (entries_.size() > capacity_)
            evict_oldest();
    }

private:
    struct Entry {
        std::string pixels;
        std::uint64_t used = 0;
    };

    void evict_oldest() {
        auto oldest = std::min_element(entries_.begin(), entries_.end(), [](const auto& a, const auto& b) {
            return a.second.used < b.second.used;
        });
        entries_.erase(oldest);
    }

    std::unordered_map<std::string, Entry> entries_;
    std::size_t capacity_;
    std::uint64_t clock_ = 0;
};
