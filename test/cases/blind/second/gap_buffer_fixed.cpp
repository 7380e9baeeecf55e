// Deleting forward stops at the end of the text, so the gap stays inside the storage.
// expect: proved
#include <algorithm>
#include <cstddef>
#include <vector>

class [[invariant(gap_begin_ <= gap_end_ && gap_end_ <= text_.size(), "gap inside storage")]] GapBuffer {
public:
    GapBuffer() : text_(64), gap_end_(64) {}
    GapBuffer(const GapBuffer&) = default;
    GapBuffer& operator=(const GapBuffer&) = default;

    std::size_t length() const { return text_.size() - (gap_end_ - gap_begin_); }

    [[pre(i < length())]] char operator[](std::size_t i) const {
        return i < gap_begin_ ? text_[i] : text_[i + (gap_end_ - gap_begin_)];
    }

    void type(char c) {
        if (gap_begin_ == gap_end_)
            widen(64);
        text_[gap_begin_++] = c;
    }

    void delete_forward(std::size_t count) { gap_end_ += std::min(count, text_.size() - gap_end_); }

    void move_to(std::size_t position) {
        while (gap_begin_ > position)
            text_[--gap_end_] = text_[--gap_begin_];
        while (gap_begin_ < position && gap_end_ < text_.size())
            text_[gap_begin_++] = text_[gap_end_++];
    }

private:
    void widen(std::size_t extra) {
        text_.insert(text_.begin() + static_cast<std::ptrdiff_t>(gap_end_), extra, '\0');
        gap_end_ += extra;
    }

    std::vector<char> text_;
    std::size_t gap_begin_ = 0;
    std::size_t gap_end_;
};
