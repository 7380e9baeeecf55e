// Invalidating a page lowers the count even when the line was already invalid.
// expect: violated Tlb::invalidate
#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

class Tlb {
    struct Line {
        std::uint64_t page = 0;
        std::uint64_t frame = 0;
        bool valid = false;
    };
    static constexpr unsigned kLines = 8;

    std::array<Line, kLines> lines_{};
    [[invariant(live_ == std::count_if(lines_.begin(), lines_.end(), [](const Line& l) { return l.valid; }))]]
    int live_ = 0;

public:
    int live() const { return live_; }

    std::optional<std::uint64_t> lookup(std::uint64_t page) const {
        const Line& line = lines_[page % kLines];
        if (line.valid && line.page == page)
            return line.frame;
        return {};
    }

    void install(std::uint64_t page, std::uint64_t frame) {
        Line& line = lines_[page % kLines];
        if (!line.valid)
            ++live_;
        line = {page, frame, true};
    }

    void invalidate(std::uint64_t page) {
        Line& line = lines_[page % kLines];
        if (line.page == page) {
            line.valid = false;
            --live_;
        }
    }

    void flush() {
        for (Line& line : lines_)
            line.valid = false;
        live_ = 0;
    }
};
