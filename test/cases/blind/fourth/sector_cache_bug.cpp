// Invalidating a cache line clears its valid bit only.
// expect: violated SectorCache::invalidate
#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <optional>

class [[invariant((dirty_ & ~valid_).none(), "only valid lines are dirty")]] SectorCache {
public:
    static constexpr std::size_t kLines = 16;

    bool hit(std::uint32_t sector) const { return valid_[sector % kLines] && tags_[sector % kLines] == sector; }

    // Returns the sector that must be written back first, if any.
    std::optional<std::uint32_t> fill(std::uint32_t sector) {
        const std::size_t line = sector % kLines;
        std::optional<std::uint32_t> victim;
        if (dirty_.test(line))
            victim = tags_[line];
        tags_[line] = sector;
        valid_.set(line);
        dirty_.reset(line);
        return victim;
    }

    [[pre(hit(sector))]] void touch(std::uint32_t sector) { dirty_[sector % kLines] = true; }

    void invalidate(std::uint32_t sector) {
        if (!hit(sector))
            return;
        valid_.reset(sector % kLines);
    }

    void flushed() { dirty_.reset(); }

private:
    std::array<std::uint32_t, kLines> tags_{};
    std::bitset<kLines> valid_, dirty_;
};
