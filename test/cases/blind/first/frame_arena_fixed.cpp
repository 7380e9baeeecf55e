// A bump arena hands out eight-byte aligned offsets and tracks its high-water mark.
// expect: proved
#include <algorithm>
#include <cstddef>
#include <new>

namespace mem {

class [[invariant(top_ <= peak_ && peak_ <= kBytes)]] [[invariant(top_ % 8 == 0, "aligned")]] FrameArena {
public:
    static constexpr std::size_t kBytes = 64 * 1024;

    std::size_t mark() const { return top_; }
    std::size_t peak() const { return peak_; }

    [[nodiscard]] std::size_t allocate(std::size_t bytes) {
        if (bytes > kBytes - top_)
            throw std::bad_alloc();
        const std::size_t offset = top_;
        top_ += round_up(bytes);
        peak_ = std::max(peak_, top_);
        return offset;
    }

    [[pre(to <= mark() && to % 8 == 0)]] void rewind(std::size_t to) { top_ = to; }

    void next_frame() noexcept { top_ = 0; }

    void reset_statistics() noexcept { peak_ = top_; }

private:
    static constexpr std::size_t round_up(std::size_t n) { return (n + 7) & ~std::size_t{7}; }

    std::size_t top_ = 0;
    std::size_t peak_ = 0;
};

}  // namespace mem
